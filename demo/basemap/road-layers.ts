import type {ExpressionSpecification as Expression, LayerSpecification} from '@maplibre/maplibre-gl-style-spec';
import {byClass, byZoom, from, isClass} from './expressions.ts';
import type {Palette} from './palettes.ts';

const ZOOMS = [8, 11, 14, 16, 18, 20];
const WIDTH_BASE = 1.5;
/** In pixels, at each of `ZOOMS`. */
const WIDTHS = {
  motorway: [1, 2.6, 7, 16, 40, 130],
  trunk: [0.9, 2.4, 6.5, 15, 38, 120],
  primary: [0.5, 1.8, 5.6, 14, 36, 115],
  secondary: [0.3, 1.2, 4.6, 12, 31, 100],
  tertiary: [0.2, 0.8, 3.4, 10, 27, 88],
  minor: [0.1, 0.4, 1.9, 7.5, 22, 72],
  service: [0, 0, 0.8, 3, 10, 36],
  track: [0, 0, 0.8, 2.4, 8, 28],
};
const CASINGS = [0.2, 0.5, 0.7, 0.9, 1.2, 1.6];
const RAMP_SHARE = 0.6;
/** Further out, a street is too thin for a casing, and is one darker line. */
const STREET_CASING_ZOOM = 14;

type RoadClass = keyof typeof WIDTHS;

const STREETS: RoadClass[] = ['minor', 'service', 'track'];
const MAIN_ROADS: RoadClass[] = ['tertiary', 'secondary', 'primary', 'trunk', 'motorway'];

const IS_LINE: Expression = ['==', ['geometry-type'], 'LineString'];
const IS_BRIDGE: Expression = ['==', ['get', 'brunnel'], 'bridge'];
const IS_TUNNEL: Expression = ['==', ['get', 'brunnel'], 'tunnel'];

function roadWidth(classes: RoadClass[], casings: number): Expression {
  const stops = ZOOMS.map((zoom, index): [number, Expression] => {
    const width = (share: number) =>
      byClass(
        Object.fromEntries(classes.map(name => [name, WIDTHS[name][index] * share + casings * CASINGS[index]])),
        0,
      );
    return [zoom, ['case', ['==', ['get', 'ramp'], 1], width(RAMP_SHARE), width(1)]];
  });
  return byZoom(Object.fromEntries(stops), WIDTH_BASE);
}

function road(id: string, classes: RoadClass[], where: Expression, lineColor: string | Expression, casings = 0) {
  return {
    id,
    type: 'line',
    ...from('transportation'),
    filter: ['all', isClass(...classes), where],
    // A round cap on a bridge's casing would be drawn across the road that leads onto it.
    layout: {'line-cap': where === IS_BRIDGE && casings > 0 ? 'butt' : 'round', 'line-join': 'round'},
    paint: {'line-color': lineColor, 'line-width': roadWidth(classes, casings)},
  } satisfies LayerSpecification;
}

export function roadLayers(color: Palette): LayerSpecification[] {
  const {street, streetCasing, avenue, avenueCasing, highway, highwayCasing} = color;
  const fill = byClass({motorway: highway, trunk: highway, minor: street, service: street, track: street}, avenue);
  const casing = byClass({motorway: highwayCasing, trunk: highwayCasing}, avenueCasing);
  const inTheOpen: Expression = ['!', IS_TUNNEL];
  const all = [...STREETS, ...MAIN_ROADS];
  const transport = {type: 'line', ...from('transportation')} as const;

  return [
    {
      id: 'square',
      type: 'fill',
      ...from('transportation'),
      filter: ['!', IS_LINE],
      paint: {'fill-color': byClass({pier: color.land}, street)},
    },
    {
      id: 'pier',
      ...transport,
      filter: ['all', IS_LINE, isClass('pier')],
      paint: {'line-color': color.land, 'line-width': byZoom({12: 1, 18: 16}, WIDTH_BASE)},
    },
    {
      id: 'ferry',
      ...transport,
      filter: isClass('ferry'),
      paint: {'line-color': color.ferry, 'line-width': byZoom({10: 0.7, 16: 1.3}), 'line-dasharray': [5, 4]},
    },
    road('tunnel', all, IS_TUNNEL, color.distantStreet),
    {
      id: 'path',
      ...transport,
      minzoom: 14.5,
      filter: ['all', IS_LINE, isClass('path'), ['!=', ['get', 'subclass'], 'pedestrian']],
      paint: {'line-color': color.path, 'line-width': byZoom({14.5: 0.4, 19: 2}, 1.3), 'line-dasharray': [3, 1.5]},
    },
    {
      id: 'pedestrian-street',
      ...transport,
      filter: ['all', IS_LINE, ['==', ['get', 'subclass'], 'pedestrian']],
      layout: {'line-cap': 'round', 'line-join': 'round'},
      paint: {'line-color': street, 'line-width': byZoom({14: 1, 16: 4, 20: 44}, WIDTH_BASE)},
    },
    {...road('street-casing', STREETS, inTheOpen, streetCasing, 2), minzoom: STREET_CASING_ZOOM},
    road('street', STREETS, inTheOpen, ['step', ['zoom'], color.distantStreet, STREET_CASING_ZOOM, street]),
    road('road-casing', MAIN_ROADS, inTheOpen, casing, 2),
    road('road', MAIN_ROADS, inTheOpen, fill),
    {
      id: 'rail',
      ...transport,
      filter: ['all', isClass('rail'), inTheOpen],
      paint: {'line-color': color.rail, 'line-width': byZoom({10: 0.6, 14: 1, 19: 2.4})},
    },
    {...road('bridge-casing', all, IS_BRIDGE, casing, 3), minzoom: 14},
    {...road('bridge', all, IS_BRIDGE, fill), minzoom: 14},
  ];
}
