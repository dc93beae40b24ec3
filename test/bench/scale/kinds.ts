/** The kinds of data whose amount is varied, and where it lies. */
import {type Box, boxAround, growBox, toPoint} from '../../../demo/geometry/plane.ts';
import {simulatedLine, toLineString} from '../simulated-lines.ts';

/** How many of each a busy page has. */
export const USUAL_COUNTS = {
  'geojson-url': 10_000,
  'geojson-data': 10_000,
  'geojson-text': 10_000,
  'geojson-script': 10_000,
  'geojson-style': 10_000,
  markers: 1_000,
  'incident-tiles': 1_000,
  'incident-details': 1_000,
  'incident-feed': 1_000,
  'sibling-rules': 50,
  'nested-rules': 50,
  'target-rules': 50,
  'style-layers': 100,
};

export type Kind = keyof typeof USUAL_COUNTS;

export const CAMERA = {center: {lat: -34.897, lng: -56.178}, zoom: 13};
/** One pixel at that zoom, on the unit square. */
export const PIXEL = 2 ** -(9 + CAMERA.zoom);

const around = (pixels: number): Box => growBox(boxAround([toPoint(CAMERA.center)]), pixels * PIXEL);
export const IN_VIEW = around(340);
/** Large GeoJSON covers a region, of which the view shows a part. */
export const REGION = around(3_000);

/** Each feature takes about 500 bytes, and has one of 1,000 `kind`s for rules to tell apart. */
export function simulatedRoads(count: number, box: Box) {
  const features = Array.from({length: count}, (_, id) => ({
    type: 'Feature' as const,
    id,
    properties: {kind: id % 1_000, name: `Road ${id}`},
    geometry: toLineString(simulatedLine(id, box, 15, 2 * PIXEL)),
  }));
  return {type: 'FeatureCollection' as const, features};
}
