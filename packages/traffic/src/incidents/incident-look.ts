import {isObject} from '@traffic-map/io/json';
import type {Rule} from '@traffic-map/style/overlay';
import type {Palette} from '../palettes.ts';
import {roadSize, sideOffset} from '../road-sizes.ts';
import type {Role} from './drawn-points.ts';
import type {Magnitude} from './incident.ts';
import {BY_SEVERITY} from './incident-lists.ts';

export const BADGE_PIXELS = 26;
/** A little wider than the flow on the same road, which it covers. */
const TUBE = {motorways: 0.9, pixels: 1.5};
/** Further out, the end of an incident lies under its start. */
const FIRST_ZOOM_WITH_ENDS = 13;
const APPROXIMATE_DASHES = [0.1, 1.7];
const CLOSURE_DASHES = [1, 1];
const AREA_ALPHA = 0.2;
const INK = '#15181C';
const FONT = 'system-ui, sans-serif';

function byMagnitude(colorOf: (magnitude: Magnitude) => string) {
  return [
    'match',
    ['get', 'magnitude'],
    ...BY_SEVERITY.slice(1).flatMap(each => [each, colorOf(each)]),
    colorOf('unknown'),
  ];
}

/** Tubes and icons, for features that have a `role`. A line whose place is only approximate is a row of dots. */
export function incidentLook({tubes, badges}: Palette): Rule {
  const icons = (id: string, roles: Role[], parameters: object, rest?: Partial<Rule>): Rule => ({
    id,
    filter: {role: roles},
    draw: ['points'],
    parameters: {sprite: 'feature.icon', color: byMagnitude(magnitude => badges[magnitude]), ...parameters},
    ...rest,
  });
  const tube: Rule = {
    id: 'tubes',
    filter: {role: 'line'},
    draw: ['lines'],
    parameters: {
      color: byMagnitude(magnitude => tubes[magnitude][0]),
      width: roadSize(TUBE),
      offset: sideOffset(TUBE),
      cap: 'round',
      join: 'round',
      dash_cap: 'butt',
      outline: {
        color: byMagnitude(magnitude => tubes[magnitude][1]),
        width: roadSize({casings: 1, pixels: 0.5}),
        dash: null,
        hollow: true,
      },
    },
    sublayers: [
      {
        id: 'closures',
        filter: {magnitude: 'undefined', not: {located: 'approximate'}},
        parameters: {dash: CLOSURE_DASHES, dash_background_color: tubes.undefined[1]},
      },
      {
        id: 'approximate',
        filter: {located: 'approximate'},
        parameters: {
          color: byMagnitude(magnitude => tubes[magnitude][1]),
          offset: '0px',
          dash: APPROXIMATE_DASHES,
          dash_cap: 'round',
          outline: {visible: false},
        },
      },
    ],
  };
  const edge = byMagnitude(magnitude => tubes[magnitude][1]);
  const area: Rule = {
    id: 'areas',
    filter: {role: 'area'},
    groups: {polygons: {color: edge, alpha: AREA_ALPHA}, lines: {color: edge, width: '2px'}},
  };
  const count = {
    text_source: 'clusterSize',
    anchor: 'center',
    font: {family: FONT, size: '12px', weight: 700, fill: INK},
  };
  return {
    id: 'incidents',
    sublayers: [
      area,
      tube,
      icons(
        'ends',
        ['end'],
        {size: 16, angle: 'feature.heading', turns_with_map: true},
        {minZoom: FIRST_ZOOM_WITH_ENDS},
      ),
      icons('second categories', ['second'], {size: 18, offset: [15, -12]}),
      icons('icons', ['start', 'standalone'], {size: BADGE_PIXELS}),
      icons('clusters', ['cluster'], {size: BADGE_PIXELS + 6, text: {...count, collide: false}}),
    ],
  };
}

/** What the features of a map's markers have among them. */
export interface MarkerTraits {
  roles: Set<unknown>;
  hasLabels: boolean;
}

/**
 * As incidents, with a plain pin for a marker that has no category, and the markers' labels. It has only what the
 * markers need: the fewer properties a rule reads, the more features share one evaluation.
 */
export function markerLook(palette: Palette, isDark: boolean, {roles, hasLabels}: MarkerTraits): Rule {
  const [fill, halo] = isDark ? ['#F2F4F5', INK] : [INK, '#FFFFFF'];
  const font = {family: FONT, size: '13px', weight: 600, fill, stroke: {color: halo, width: 3}};
  const pin = {color: palette.pin, size: 17, outline: {color: '#FFFFFF', width: 2.5}};
  const sublayers: Rule[] = [
    ...(incidentLook(palette).sublayers ?? []),
    {id: 'pins', filter: {role: 'pin'}, draw: ['points'], parameters: pin},
  ].filter(({filter}) => isObject(filter) && [filter.role].flat().some(role => roles.has(role)));
  if (hasLabels) {
    sublayers.push({
      id: 'labels',
      filter: {label: true, role: ['pin', 'start', 'standalone']},
      parameters: {text: {text_source: 'label', anchor: 'bottom', font, optional: true}},
    });
  }
  return {id: 'markers', sublayers};
}
