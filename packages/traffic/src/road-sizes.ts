import type {RoadCategory} from './tomtom/road-categories.ts';

/** In pixels: the width of one direction of a motorway, and of the casing on each side of any road. */
const SIZES = [
  {zoom: 5, width: 1.2, casing: 0.25},
  {zoom: 10, width: 2.2, casing: 0.4},
  {zoom: 14, width: 4, casing: 0.65},
  {zoom: 18, width: 10, casing: 1.2},
  {zoom: 22, width: 28, casing: 2},
];

/** Widths as shares of a motorway's. */
const ROAD_WIDTHS: [RoadCategory[], number][] = [
  [['motorway'], 1],
  [['trunk'], 0.9],
  [['primary'], 0.8],
  [['secondary'], 0.68],
  [['street'], 0.42],
  [['service', 'track'], 0.34],
];
const OTHER_ROAD_WIDTH = 0.55;

interface Size {
  /** In widths of the feature's own road. */
  roads?: number;
  motorways?: number;
  casings?: number;
  pixels?: number;
}

/** An expression for a size in pixels that grows with the zoom. `factor` is another expression. */
export function roadSize({roads = 0, motorways = 0, casings = 0, pixels = 0}: Size, factor?: unknown) {
  const stops = SIZES.flatMap(({zoom, width, casing}) => {
    const size = (share: number) => (roads * share + motorways) * width + casings * casing + pixels;
    const shares = ROAD_WIDTHS.flatMap(([categories, share]) => [categories, size(share)]);
    const value = roads === 0 ? size(0) : ['match', ['get', 'road_category'], ...shares, size(OTHER_ROAD_WIDTH)];
    return [zoom, factor === undefined ? value : ['*', factor, value]];
  });
  return ['interpolate', ['exponential', 1.3], ['zoom'], ...stops];
}

/** The offset that puts a line of this size on its own side of the road. */
export function sideOffset({roads = 0, motorways = 0, casings = 0, pixels = 0}: Size) {
  const half = {roads: roads / 2, motorways: motorways / 2, casings: casings / 2 + 0.75, pixels: pixels / 2};
  return roadSize(half, ['number', ['get', 'side'], 0]);
}
