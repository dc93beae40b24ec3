import {FLOW_LAYER, type RoadCategory} from '../tomtom/flow-tiles.ts';
import {type Palette, SPEED_BREAKS} from './palettes.ts';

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
const CLOSURE_DASHES = [1.4, 1.4];

/** Speeds are often 32-bit floats, in which 0.35 is a little less than 0.35. */
const BREAKS = SPEED_BREAKS.map(speed => speed - 1e-6);
const SPEED = ['number', ['get', 'relative_speed'], -1];
const IS_CLOSED = ['to-boolean', ['get', 'road_closure']];
const IS_SLOW = ['all', ['>=', SPEED, 0], ['<', SPEED, BREAKS[BREAKS.length - 1]]];

export interface FlowLook {
  palette: Palette;
  alpha: number;
  roadCategories?: readonly RoadCategory[];
  /** Whether a road without `part_of_two_way_road` is known to be one-way. If not, it keeps to its side as well. */
  marksTwoWayRoads: boolean;
}

/** A size in pixels, made of so many road widths and so many casings, and then times `factor`. */
function pixels(widths: number, casings: number, factor?: unknown) {
  const stops = SIZES.flatMap(({zoom, width, casing}) => {
    const size = (share: number) => widths * width * share + casings * casing;
    const roads = ROAD_WIDTHS.flatMap(([categories, share]) => [categories, size(share)]);
    const value = widths === 0 ? size(0) : ['match', ['get', 'road_category'], ...roads, size(OTHER_ROAD_WIDTH)];
    return [zoom, factor === undefined ? value : ['*', factor, value]];
  });
  return ['interpolate', ['exponential', 1.3], ['zoom'], ...stops];
}

/**
 * Style layers for a source of flow tiles: free flow, slow traffic over it, and closures on top.
 * Each road is in just one of the three, and a casing has its fill's filter and layout, so a road is meshed once.
 */
export function flowLayers(source: string, {palette, alpha, roadCategories, marksTwoWayRoads}: FlowLook) {
  const twoWay = ['get', 'part_of_two_way_road'];
  const isOneWay = marksTwoWayRoads ? ['!', ['to-boolean', twoWay]] : ['==', twoWay, false];
  const side = ['case', isOneWay, 0, ['to-boolean', ['get', 'left_hand_traffic']], -1, 1];
  const wanted = roadCategories ? [['in', ['get', 'road_category'], ['literal', roadCategories]]] : [];
  const solidCasing = {'line-width': pixels(1, 2)};
  // A solid casing would show through a translucent fill, and darken it.
  const casing = alpha < 1 ? {'line-width': pixels(0, 1), 'line-gap-width': pixels(1, 0)} : solidCasing;

  const bySpeed = (part: 0 | 1) => {
    const steps = palette.speeds.flatMap((shade, index) => [index === 0 ? 0 : BREAKS[index - 1], shade[part]]);
    return ['step', SPEED, palette.unknown[part], ...steps];
  };

  function pair(name: string, conditions: unknown[], layout: object, casingPaint: object, fillPaint: object) {
    const layer = (id: string, paint: object) => ({
      id,
      type: 'line',
      source,
      'source-layer': FLOW_LAYER,
      filter: ['all', ...wanted, ...conditions],
      layout: {'line-join': 'round', ...layout},
      paint: {'line-opacity': alpha, 'line-offset': pixels(0.5, 0.75, side), ...paint},
    });
    return [
      layer(`${source}-${name}-casing`, casingPaint),
      layer(`${source}-${name}`, {'line-width': pixels(1, 0), ...fillPaint}),
    ];
  }

  const open = (name: string, condition: unknown, layout?: object) =>
    pair(
      name,
      [['!', IS_CLOSED], condition],
      {'line-cap': 'round', ...layout},
      {...casing, 'line-color': bySpeed(1)},
      {'line-color': bySpeed(0)},
    );

  return [
    ...open('free', ['!', IS_SLOW]),
    ...open('slow', IS_SLOW, {'line-sort-key': ['step', SPEED, 2, BREAKS[0], 1, BREAKS[1], 0]}),
    ...pair(
      'closed',
      [IS_CLOSED],
      {},
      {...solidCasing, 'line-color': palette.closed[1]},
      {'line-color': palette.closed[0], 'line-dasharray': CLOSURE_DASHES},
    ),
  ];
}
