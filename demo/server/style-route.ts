import {basemapStyle} from '../basemap/basemap-style.ts';
import {spriteSheet} from '../basemap/sprite-sheet.ts';
import type {City} from '../cities.ts';
import {contentReply, jsonReply, readOnly, type Route} from './route.ts';

/** `/CITY/light.json`, `/CITY/dark.json`, and the same with `-3d` for extruded buildings. */
export function styleRoute({id}: City): Route {
  const stylePath = new RegExp(`^/${id}/(light|dark)(-3d)?\\.json$`);
  return readOnly(({url: {origin, pathname}}) => {
    const match = stylePath.exec(pathname);
    if (!match) return undefined;
    const style = basemapStyle({
      theme: match[1] === 'dark' ? 'dark' : 'light',
      extruded: match[2] !== undefined,
      tileJsonUrl: `${origin}/${id}/tiles.json`,
      spriteUrl: `${origin}/sprite`,
    });
    return jsonReply(style);
  });
}

/** `/sprite.json` and `/sprite.png`, also with `@2x`. */
export function spriteRoute(): Route {
  const [single, double] = [1, 2].map(spriteSheet);
  return readOnly(({url}) => {
    const match = /^\/sprite(@2x)?\.(json|png)$/.exec(url.pathname);
    if (!match) return undefined;
    const {index, png} = match[1] ? double : single;
    return match[2] === 'json' ? jsonReply(index) : contentReply('image/png', png);
  });
}
