// Scenes and rules over features that are placed by pixel, as in ground.js.
import {expect} from 'chai';
import {ZOOM} from './ground.js';
import {pixelsOf} from './pixels.js';
import {mountWatched} from './problems.js';

/** The zoom that a scene has in such a map. */
export const SCENE_ZOOM = ZOOM + 1;
export const METERS_PER_PIXEL = 40_075_016.686 / (512 * 2 ** ZOOM);
export const CLEAR = [0, 0, 0, 0];

const collection = features => JSON.stringify({type: 'FeatureCollection', features});

/** A scene whose layers all draw these features, unless they say otherwise. */
export function sceneOf(features, layers, rest = {}) {
  return {
    ...rest,
    sources: {
      data: {type: 'GeoJSON', url: `data:application/json,${encodeURIComponent(collection(features))}`},
      ...rest.sources,
    },
    layers: Object.fromEntries(
      Object.entries(layers).map(([name, layer]) => [name, {data: {source: 'data'}, ...layer}]),
    ),
  };
}

/** The element of a source named `data`. */
export const sourceOf = features =>
  `<map-source name="data"><script type="application/geo+json">${collection(features)}</script></map-source>`;

/** A map that has drawn without an error, and its picture. */
export async function drawn(options) {
  const {map, errors, warnings} = await mountWatched({zoom: ZOOM, ...options});
  expect(errors.map(error => error.message)).to.deep.equal([]);
  return {map, warnings, pixels: await pixelsOf(map)};
}

export const drawScene = async (...args) => (await drawn({style: sceneOf(...args)})).pixels;
export const drawRules = async (features, html) => (await drawn({children: sourceOf(features) + html})).pixels;

/** How opaque the pixels of a row are, from 0 to 1. */
export function alphasAlong(pixels, y, from, to) {
  return Array.from({length: to - from}, (_, index) => pixels.at(from + index, y)[3] / 255);
}
