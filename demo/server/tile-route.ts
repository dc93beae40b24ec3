import {toLatLng} from '../geometry/plane.ts';
import {MAX_ZOOM} from '../tiles/map-feature.ts';
import type {LoadedCity} from './load-cities.ts';
import {contentReply, jsonReply, readOnly, type Route} from './route.ts';

const CREDIT = '<a href="https://www.openstreetmap.org/copyright">© OpenStreetMap contributors</a>';
const CENTER_ZOOM = 13;

/** `/CITY/tiles.json` and `/CITY/tiles/Z/X/Y.pbf`. */
export function tileRoute(city: LoadedCity): Route {
  const tilePath = new RegExp(`^/${city.id}/tiles/(\\d+)/(\\d+)/(\\d+)\\.pbf$`);
  return readOnly(({url}) => {
    if (url.pathname === `/${city.id}/tiles.json`) return jsonReply(tileJson(city, url.origin));
    const [z, x, y] = tilePath.exec(url.pathname)?.slice(1).map(Number) ?? [];
    if (z === undefined || z > MAX_ZOOM || Math.max(x, y) >= 2 ** z) return undefined;
    const tile = city.tiles.get(`${z}/${x}/${y}`);
    return tile ? {...contentReply('application/vnd.mapbox-vector-tile', tile), gzipped: true} : {status: 204};
  });
}

function tileJson({id, name, downtown, box: [left, top, right, bottom], layers}: LoadedCity, origin: string) {
  const [southWest, northEast] = [toLatLng([left, bottom]), toLatLng([right, top])];
  return {
    tilejson: '3.0.0',
    name,
    attribution: CREDIT,
    tiles: [`${origin}/${id}/tiles/{z}/{x}/{y}.pbf`],
    minzoom: 0,
    maxzoom: MAX_ZOOM,
    bounds: [southWest.lng, southWest.lat, northEast.lng, northEast.lat],
    center: [downtown.lng, downtown.lat, CENTER_ZOOM],
    vector_layers: layers,
  };
}
