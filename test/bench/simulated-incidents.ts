/** Any number of simulated incidents, in each form that a map reads. The demo's simulator has only a city's worth. */
import {type Box, boxAround, boxesOverlap, type Line} from '../../demo/geometry/plane.ts';
import type {TileId} from '../../demo/geometry/tile-grid.ts';
import {CATEGORY_NAMES, MAGNITUDE_NAMES} from '../../demo/simulator/city-incidents.ts';
import {boxWithMargin, tagged, vectorTile} from '../../demo/simulator/vector-tile.ts';
import {simulatedLine, toLineString} from './simulated-lines.ts';

const POINTS = 12;
/** Two pixels at zoom 13. */
const STEP = 2 ** -21;
/** Accident, jam, lane closed and roadworks. */
const ICONS = [1, 6, 7, 9];
const [START_TIME, END_TIME] = ['2025-01-06T08:00:00Z', '2025-01-06T11:00:00Z'];

export interface Incident {
  id: string;
  line: Line;
  icon: number;
  magnitude: number;
  delay: number;
  description: string;
}

export function simulatedIncident(number: number, box: Box): Incident {
  return {
    id: `simulated-${number}`,
    line: simulatedLine(number, box, POINTS, STEP),
    icon: ICONS[number % ICONS.length],
    magnitude: 1 + (number % 3),
    delay: 60 + (number % 900),
    description: `Simulated incident ${number}`,
  };
}

export function asTile(incidents: Incident[], tile: TileId): Uint8Array {
  const shown = incidents.filter(({line}) => boxesOverlap(boxAround(line), boxWithMargin(tile)));
  const tagsOf = ({id, icon, magnitude, delay, description}: Incident) => ({
    id,
    icon_category_0: icon,
    description_0: description,
    magnitude_of_delay: magnitude,
    delay,
    road_category: 'primary',
    start_time: START_TIME,
    end_time: END_TIME,
  });
  const layers = {
    'Traffic incident flow': shown.map(each => tagged({type: 'LineString', coordinates: each.line}, tagsOf(each))),
    'Traffic incident points': shown.map(each => tagged({type: 'Point', coordinates: each.line[0]}, tagsOf(each))),
  };
  return vectorTile(layers, tile).body;
}

export function asDetails(incidents: Incident[]): string {
  const features = incidents.map(({id, line, icon, magnitude, delay, description}) => ({
    type: 'Feature',
    geometry: toLineString(line),
    properties: {
      id,
      iconCategory: icon,
      magnitudeOfDelay: magnitude,
      events: [{description, code: 101, iconCategory: icon}],
      delay,
      ...whereAndWhen(id),
    },
  }));
  return JSON.stringify({incidents: features});
}

export function asFeed(incidents: Incident[]): string {
  const features = incidents.map(({id, line, icon, magnitude, delay, description}) => ({
    type: 'Feature',
    geometry: toLineString(line),
    properties: {
      id,
      category: CATEGORY_NAMES[icon],
      magnitude: MAGNITUDE_NAMES[magnitude],
      description,
      delaySeconds: delay,
      ...whereAndWhen(id),
    },
  }));
  return JSON.stringify({type: 'FeatureCollection', features});
}

function whereAndWhen(id: string) {
  return {from: `Before ${id}`, to: `After ${id}`, roadNumbers: ['A1'], startTime: START_TIME, endTime: END_TIME};
}
