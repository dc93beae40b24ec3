// The example values of TomTom's Traffic API documents.
import {line, point} from './features.js';

/** Turns units of one tile into [lng, lat]. */
function inTile(z, x, y) {
  const at = (right, down) => [
    ((x + right / 4096) / 2 ** z - 0.5) * 360,
    (Math.atan(Math.sinh((0.5 - (y + down / 4096) / 2 ** z) * 2 * Math.PI)) * 180) / Math.PI,
  ];
  return {
    at,
    path: (...units) => Array.from({length: units.length / 2}, (_, i) => at(units[2 * i], units[2 * i + 1])),
    camera: (right, down) => ({center: at(right, down).reverse().join(), zoom: z}),
  };
}

export const FLOW_TILE = inTile(17, 64989, 42178);
export const INCIDENT_TILE = inTile(14, 8186, 5450);
export const latLng = ([lng, lat]) => ({lat, lng});

const NORTHERN = FLOW_TILE.path(3002, -409, 2964, 1292, 2842, 2382);
const EASTBOUND = FLOW_TILE.path(
  -409,
  656,
  -108,
  810,
  1260,
  1620,
  1832,
  1914,
  2842,
  2382,
  3792,
  2644,
  4400,
  2770,
  4505,
  2783,
);
const SOUTHERN = FLOW_TILE.path(2842, 2382, 2806, 2752, 2826, 2932, 3062, 3494, 3528, 3882, 4122, 4366, 4222, 4505);
const flowOf = (...tags) => ({
  layers: {'Traffic flow': [NORTHERN, EASTBOUND, SOUTHERN].map((path, i) => line(path, tags[i]))},
});

/** The first road has the document's own misspelling, and so no speed. */
export const ORBIS_FLOW = flowOf(
  {road_category: 'primary', realtive_speed: 0, left_hand_traffic: true},
  {road_category: 'primary', relative_speed: 0.7, left_hand_traffic: true},
  {road_category: 'primary', relative_speed: 1, left_hand_traffic: true},
);

export const v4Flow = (...levels) =>
  flowOf(
    ...['Major local road', 'Major road', 'Major road'].map((type, i) => ({
      road_type: type,
      traffic_level: levels[i],
      traffic_road_coverage: 'one_side',
      left_hand_traffic: true,
    })),
  );

/** The first runs over the tile's northern edge. */
export const TUBES = [
  INCIDENT_TILE.path(770, 62, 772, 38, 783, -11, 810, -185, 818, -233, 823, -262, 847, -409),
  INCIDENT_TILE.path(1213, 2037, 1187, 2034, 983, 2014),
];
const ROADS = ['Secondary road', 'Major local road'].map(type => ({
  road_type: type,
  left_hand_traffic: true,
  traffic_road_coverage: 'one_side',
  magnitude: 0,
}));
export const DESCRIPTIONS = ['lane closed', 'single alternate line traffic'];
const eventsOf = (i, lane = 7, works = 9) => ({
  icon_category_0: lane,
  description_0: DESCRIPTIONS[i],
  icon_category_1: works,
  description_1: 'roadworks',
});

/** Version 4 as its document has it: no ids, and only a magnitude on the lines. */
export const V4_INCIDENTS = {
  layers: {
    'Traffic incident flow': TUBES.map((path, i) => line(path, ROADS[i])),
    'Traffic incident POI': [
      ...TUBES.map((path, i) => point(path[0], {...ROADS[i], ...eventsOf(i), delay: 0, poi_type: 'start_poi'})),
      point(TUBES[1][2], {...ROADS[1], ...eventsOf(1), delay: 0, poi_type: 'end_poi', heading: 275.711}),
    ],
  },
};

/** The same two incidents in the tags of Orbis. `more` has tags for each. */
export function orbisIncidents(version, more = []) {
  const tagsOf = i => ({
    id: `TTI-${i}`,
    road_category: 'secondary',
    left_hand_traffic: true,
    part_of_two_way_road: true,
    ...(version === 1
      ? {...eventsOf(i), magnitude_of_delay: 0, delay: 0}
      : {...eventsOf(i, 'laneClosed', 'roadWorks'), magnitude_of_delay: 'unknown', delay_in_seconds: 0}),
    ...more[i],
  });
  const pointType = version === 2 && {point_type: 'start_point'};
  return {
    layers: {
      'Traffic incident flow': TUBES.map((path, i) => line(path, tagsOf(i))),
      'Traffic incident points': TUBES.map((path, i) => point(path[0], {...tagsOf(i), ...pointType})),
    },
  };
}

/** Its `v` is in Mercator metres. */
export const JAM = {
  id: 'TTL826194',
  p: {x: 581415.6, y: 6535660.9},
  op: {x: 581687.8, y: 6536208.0},
  ic: 6,
  ty: 3,
  cs: 0,
  d: 'stationary traffic',
  f: 'Rue Joseph Wauters',
  t: 'Rue du Pont',
  l: 1100,
  dl: 558,
  r: 'N90',
  v: 'obob@_`}mKcy@zAe_@kc@',
};
export const AT_JAM = {center: '50.5165, 5.2254', zoom: 13};

export const JAM_XML = `<?xml version="1.0" encoding="UTF-8"?>
<tm id="1400168426640"><poi><id>TTL826194</id><p><x>581415.6</x><y>6535660.9</y></p>
<op><x>581687.8</x><y>6536208.0</y></op><ic>6</ic><ty>3</ty><cs>0</cs><d>stationary traffic</d>
<f>Rue Joseph Wauters</f><t>Rue du Pont</t><l>1100</l><dl>558</dl><r>N90</r><v>${JAM.v}</v></poi></tm>`;

/** The same jam as version 5 and Orbis have it. */
export function jamFeature(
  version,
  {
    coordinates = [
      [5.22539, 50.51649],
      [5.23374, 50.51623],
    ],
    ...more
  } = {},
) {
  const told =
    version === 'orbis-2'
      ? {iconCategory: 'jam', magnitudeOfDelay: 'major', delayInSeconds: 558, lengthInMeters: 1100}
      : {iconCategory: 6, magnitudeOfDelay: 3, delay: 558, length: 1100};
  const events = [{description: JAM.d, code: 101, iconCategory: told.iconCategory}];
  return line(coordinates, {
    id: JAM.id,
    ...told,
    events,
    from: JAM.f,
    to: JAM.t,
    roadNumbers: ['N90'],
    endTime: null,
    ...more,
  });
}
