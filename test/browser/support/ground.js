// Places by where they show. A map of 256 × 256 pixels centred on 0, 0 has the corner of four tiles in its middle.
import {box, line, point} from './features.js';

export const ZOOM = 10;

/** The `[lng, lat]` that such a map shows at a pixel, at `ZOOM`. */
export function groundAt(x, y) {
  const [east, north] = [x - 128, 128 - y].map(pixels => pixels / (512 * 2 ** ZOOM));
  return [east * 360, (Math.atan(Math.sinh(2 * Math.PI * north)) * 180) / Math.PI];
}

export function positionAt(x, y) {
  const [lng, lat] = groundAt(x, y);
  return {lng, lat};
}

export const pointAt = (pixel, ...rest) => point(groundAt(...pixel), ...rest);

/** `pixels` is x, y, x, y, … */
export const lineAt = (pixels, ...rest) =>
  line(
    pixels.flatMap((x, at) => (at % 2 === 0 ? [groundAt(x, pixels[at + 1])] : [])),
    ...rest,
  );

export const boxAt = ([left, top, right, bottom], ...rest) =>
  box([...groundAt(left, bottom), ...groundAt(right, top)], ...rest);

export const WHOLE_WORLD = box([-180, -85.06, 180, 85.06]);

/** A layer of the source `data`, whose tiles have the layer `things`. */
export const layer = (type, paint = {}, rest = {}) => ({
  id: type,
  type,
  source: 'data',
  'source-layer': 'things',
  paint,
  ...rest,
});

export const tilesOf = (server, rest) => ({type: 'vector', tiles: [server.url('/t/{z}/{x}/{y}')], ...rest});

/** The routes for `tilesOf`. */
export const tileRoutes = (things, rest) => ({'/t/{z}/{x}/{y}': {layers: {things}, ...rest}});

/** The tiles asked for so far, as `z/x/y`. */
export async function tilesAsked(server, options) {
  return (await server.requests('/t/', options)).map(({path}) => path.slice('/t/'.length));
}
