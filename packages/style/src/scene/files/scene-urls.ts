/** The places in a scene that hold a URL. */
import {isList, isObject, type JsonObject} from '@traffic-map/io/json';
import {isFunctionText} from '../functions/function-text.ts';
import {isGlobalReference} from './globals.ts';
import {LAYER_KEYS} from './scene-keys.ts';

type Change = (value: unknown) => unknown;
export type Locate = (url: string, base: string) => string;

/** Parts a texture's name or URL from the file that wrote it, until all files are merged and the names are known. */
const WRITTEN_IN = '\0';

/** Makes one file's URLs absolute, ahead of merging. */
export function anchorUrls(file: JsonObject, base: string, locate: Locate): JsonObject {
  return changeUrls(
    file,
    url => locate(url, base),
    texture => texture + WRITTEN_IN + base,
  );
}

/** Makes the rest absolute: URLs that came from globals, and textures that turn out not to be names. */
export function settleUrls(scene: JsonObject, rootBase: string, locate: Locate): JsonObject {
  const names = isObject(scene.textures) ? scene.textures : {};
  return changeUrls(
    scene,
    url => locate(url, rootBase),
    texture => {
      const [text, base = rootBase] = texture.split(WRITTEN_IN);
      return Object.hasOwn(names, text) ? text : locate(text, base);
    },
  );
}

function changeUrls(scene: JsonObject, changeUrl: (url: string) => string, changeTexture: (text: string) => string) {
  const url = texts(changeUrl);
  const texture = texts(changeTexture);
  const withUrl = oneOrMany(at({url}));
  const group = at({texture, outline: at({texture})});
  const style = at({texture, draw: group, material: each(at({texture})), shaders: at({uniforms: each(texture)})});
  const layer: Change = each((value, key) => {
    if (key === 'draw') return each(group)(value);
    return LAYER_KEYS.includes(key) ? value : layer(value);
  });
  return changeEntries(scene, (value, key) => {
    if (key === 'sources') return each(at({url, composite: withUrl}))(value);
    if (key === 'textures' || key === 'fonts') return each(withUrl)(value);
    if (key === 'styles') return each(style)(value);
    return key === 'layers' ? each(layer)(value) : value;
  });
}

function changeEntries(map: JsonObject, change: (value: unknown, key: string) => unknown): JsonObject {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, change(value, key)]));
}

function each(change: (value: unknown, key: string) => unknown): Change {
  return map => (isObject(map) ? changeEntries(map, change) : map);
}

function at(changes: Record<string, Change>): Change {
  return each((value, key) => (Object.hasOwn(changes, key) ? changes[key](value) : value));
}

function oneOrMany(change: Change): Change {
  return value => (isList(value) ? value.map(change) : change(value));
}

function texts(change: (text: string) => string): Change {
  return oneOrMany(value => {
    if (typeof value !== 'string' || value === '' || isGlobalReference(value) || isFunctionText(value)) return value;
    return Number.isNaN(Number(value)) ? change(value) : value;
  });
}
