import type {ExpressionSpecification as Expression, LayerSpecification} from '@maplibre/maplibre-gl-style-spec';
import type {PoiClass} from '../tiles/poi-layer.ts';
import {byClass, byZoom, from, isClass} from './expressions.ts';
import type {IconName} from './icons.ts';
import type {Palette} from './palettes.ts';

/** The style has no `glyphs`, so these name fonts on the viewer's machine. */
const font = (face: string) => ['Helvetica Neue', 'Arial'].map(family => `${family} ${face}`);
const [REGULAR, BOLD, ITALIC] = ['Regular', 'Bold', 'Italic'].map(font);
const NAME: Expression = ['get', 'name'];
const MAIN_ROADS = ['motorway', 'trunk', 'primary', 'secondary', 'tertiary'];
/** In ems. A name beside its road hides none of the traffic. */
const BESIDE_ROAD: [number, number] = [0, -1.15];

const LANDMARKS = {
  railway: 'train',
  ferry_terminal: 'boat',
  stadium: 'stadium',
  hospital: 'cross',
  park: 'tree',
  attraction: 'star',
  museum: 'portico',
  college: 'mortarboard',
  theatre: 'star',
  town_hall: 'portico',
  monument: 'obelisk',
} satisfies Partial<Record<PoiClass, IconName>>;

const AMENITIES = {
  fuel: 'pump',
  parking: 'parking',
  school: 'mortarboard',
  lodging: 'bed',
  grocery: 'bag',
  restaurant: 'cutlery',
  cafe: 'cup',
  library: 'dot',
  place_of_worship: 'dot',
  police: 'dot',
} satisfies Partial<Record<PoiClass, IconName>>;

function textPaint(color: Palette, textColor: string | Expression, haloWidth = 1.4) {
  return {'text-color': textColor, 'text-halo-color': color.halo, 'text-halo-width': haloWidth};
}

/** Names and arrows that lie along streets and streams. Of two labels that collide, the later layer's stays. */
export function lineLabelLayers(color: Palette): LayerSpecification[] {
  const alongLine = {
    'symbol-placement': 'line',
    'text-field': NAME,
    'text-max-angle': 28,
    'text-pitch-alignment': 'viewport',
  } as const;
  const roadName = {type: 'symbol', ...from('transportation_name')} as const;
  return [
    {
      id: 'waterway-name',
      type: 'symbol',
      ...from('waterway'),
      minzoom: 13,
      layout: {...alongLine, 'symbol-spacing': 400, 'text-font': ITALIC, 'text-size': 12, 'text-letter-spacing': 0.06},
      paint: textPaint(color, color.waterText, 1),
    },
    {
      id: 'one-way',
      type: 'symbol',
      ...from('transportation'),
      minzoom: 16,
      filter: ['all', ['==', ['get', 'oneway'], 1], isClass('minor', ...MAIN_ROADS)],
      layout: {
        'symbol-placement': 'line',
        'symbol-spacing': 200,
        'icon-image': 'arrow',
        'icon-size': byZoom({16: 0.7, 19: 1.1}),
      },
      paint: {'icon-color': color.arrow},
    },
    {
      id: 'street-name',
      ...roadName,
      minzoom: 14.8,
      filter: isClass('minor', 'service', 'path'),
      layout: {
        ...alongLine,
        'symbol-spacing': 300,
        // Streets carry traffic from this zoom on.
        'text-offset': ['step', ['zoom'], ['literal', [0, 0]], 17, ['literal', BESIDE_ROAD]],
        'text-font': REGULAR,
        'text-size': byZoom({15: 10, 19: 14}),
      },
      paint: textPaint(color, color.streetText),
    },
    {
      id: 'road-name',
      ...roadName,
      minzoom: 13,
      filter: isClass(...MAIN_ROADS),
      layout: {
        ...alongLine,
        'symbol-spacing': 340,
        'symbol-sort-key': byClass({tertiary: 3, secondary: 2}, 1),
        'text-font': REGULAR,
        'text-size': byZoom({13: 10.5, 19: 15}),
        'text-padding': 6,
        'text-offset': BESIDE_ROAD,
      },
      paint: textPaint(color, color.avenueText, 1.6),
    },
  ];
}

/** Labels that stand upright, least important first. */
export function pointLabelLayers(color: Palette): LayerSpecification[] {
  const place = {type: 'symbol', ...from('place')} as const;
  const placeName = {'text-field': NAME, 'text-max-width': 7, 'symbol-sort-key': ['get', 'rank'] as Expression};
  const capitals = {'text-transform': 'uppercase', 'text-letter-spacing': 0.1, 'text-padding': 8} as const;
  const rankAtMost = (rank: number): Expression => ['<=', ['get', 'rank'], rank];
  return [
    {...poiLayer('poi-amenity', AMENITIES, color), minzoom: 16.5},
    {...poiLayer('poi-landmark', LANDMARKS, color, ['!', rankAtMost(2)]), minzoom: 15.5},
    {...poiLayer('poi-top-landmark', LANDMARKS, color, rankAtMost(2)), minzoom: 14.2},
    {
      id: 'road-shield',
      type: 'symbol',
      ...from('transportation_name'),
      minzoom: 9,
      filter: ['all', ['has', 'ref'], ['<=', ['get', 'ref_length'], 6]],
      layout: {
        'symbol-placement': 'line',
        'symbol-spacing': 480,
        'icon-image': 'shield',
        'icon-text-fit': 'both',
        'icon-text-fit-padding': [1, 3, 1, 3],
        'icon-rotation-alignment': 'viewport',
        'icon-padding': 24,
        'text-field': ['get', 'ref'],
        'text-font': BOLD,
        'text-size': 10,
        'text-rotation-alignment': 'viewport',
      },
      paint: {'icon-color': color.shield, 'text-color': color.shieldText},
    },
    {
      id: 'water-name',
      type: 'symbol',
      ...from('water_name'),
      layout: {
        'text-field': NAME,
        'text-font': ITALIC,
        'text-size': byClass({sea: 18, bay: 13}, 11.5),
        'text-letter-spacing': byClass({sea: 0.22}, 0.08),
        'text-max-width': byClass({sea: 20}, 7),
      },
      paint: {'text-color': color.waterText},
    },
    {
      id: 'place-neighbourhood',
      ...place,
      minzoom: 14,
      maxzoom: 17,
      filter: isClass('neighbourhood', 'hamlet'),
      layout: {...placeName, ...capitals, 'text-font': REGULAR, 'text-size': 10},
      paint: textPaint(color, color.districtText),
    },
    {
      id: 'place-district',
      ...place,
      minzoom: 11,
      maxzoom: 16,
      filter: isClass('suburb', 'village'),
      layout: {...placeName, ...capitals, 'text-font': BOLD, 'text-size': byZoom({11: 9, 15: 13})},
      paint: textPaint(color, color.districtText, 1.8),
    },
    {
      id: 'place-city',
      ...place,
      maxzoom: 14,
      filter: isClass('city', 'town'),
      layout: {...placeName, 'text-font': BOLD, 'text-size': ['case', ['has', 'capital'], 21, 13], 'text-padding': 8},
      paint: textPaint(color, color.placeText, 2),
    },
  ];
}

function poiLayer(id: string, icons: Record<string, IconName>, color: Palette, where: Expression | true = true) {
  const {parkText, transitText, healthText} = color;
  const tint = byClass(
    {park: parkText, railway: transitText, ferry_terminal: transitText, parking: transitText, hospital: healthText},
    color.poiText,
  );
  return {
    id,
    type: 'symbol',
    ...from('poi'),
    filter: ['all', isClass(...Object.keys(icons)), where],
    layout: {
      'symbol-sort-key': ['get', 'rank'],
      'icon-image': byClass(icons, 'dot'),
      'text-field': NAME,
      'text-font': REGULAR,
      'text-size': 11,
      'text-anchor': 'top',
      'text-offset': [0, 0.85],
      'text-max-width': 8,
      'text-line-height': 1.1,
      'text-padding': 6,
    },
    paint: {...textPaint(color, tint), 'icon-color': tint, 'icon-halo-color': color.halo, 'icon-halo-width': 1},
  } satisfies LayerSpecification;
}
