/** Simulated incidents, which come and go: the closures and the worst queues of the flow, and mishaps by chance. */
import {type Box, boxAround, type Line} from '../geometry/plane.ts';
import {chance} from './chance.ts';
import type {Carriageway, CityTraffic, Stretch} from './city-traffic.ts';
import {ROAD_CATEGORIES} from './road-categories.ts';
import type {Road} from './road-network.ts';

/** By TomTom's icon numbers. */
export const CATEGORY_NAMES =
  'unknown accident fog dangerousConditions rain ice jam laneClosed roadClosed roadWorks wind flooding detour cluster brokenDownVehicle'.split(
    ' ',
  );
export const MAGNITUDE_NAMES = ['unknown', 'minor', 'moderate', 'major', 'undefined'];
export const MIXED_CLUSTER = 13;

export interface IncidentEvent {
  icon: number;
  /** ALERT-C. */
  code: number;
  description: string;
}

const ROADWORKS = {icon: 9, code: 701, description: 'Roadworks'};
const CLOSURE = [{icon: 8, code: 401, description: 'Closed'}, ROADWORKS];
/** By magnitude, from minor. */
const JAMS = [
  {icon: 6, code: 115, description: 'Slow traffic'},
  {icon: 6, code: 108, description: 'Queuing traffic'},
  {icon: 6, code: 101, description: 'Stationary traffic'},
];
const MISHAPS: {events: IncidentEvent[]; magnitude: number; sections: number}[] = [
  {events: [{icon: 1, code: 201, description: 'Accident'}], magnitude: 2, sections: 0},
  {events: [{icon: 14, code: 211, description: 'Broken-down vehicle'}], magnitude: 1, sections: 0},
  {events: [{icon: 3, code: 901, description: 'Obstruction on the road'}], magnitude: 0, sections: 0},
  {events: [ROADWORKS], magnitude: 0, sections: 3},
  {events: [{icon: 7, code: 500, description: 'Lane closed'}, ROADWORKS], magnitude: 1, sections: 4},
  {events: [{icon: 11, code: 907, description: 'Flooding'}], magnitude: 0, sections: 2},
];
const MISHAP_SECONDS = 240;
const MISHAPS_A_SECTION = 0.0012;
/** A queue is an incident once vehicles lose this part of their speed over so many metres. */
const LEAST_JAM = {depth: 0.8, meters: 380};
/** Seconds of delay from which a jam is moderate, and major. */
const JAM_DELAYS = [150, 300];
/** Roads that flow tiles show only from closer have no incidents. */
const HIGHEST_MIN_ZOOM = 11;

export interface SimulatedIncident {
  id: string;
  events: IncidentEvent[];
  magnitude: number;
  road: Road;
  /** One point for an incident with no length. */
  line: Line;
  box: Box;
  from?: string;
  to?: string;
  meters: number;
  delaySeconds?: number;
  startSeconds: number;
  endSeconds: number;
}

export class CityIncidents {
  readonly #cities: CityTraffic[];
  #last?: {seconds: number; incidents: SimulatedIncident[]};

  constructor(cities: CityTraffic[]) {
    this.#cities = cities;
  }

  at(seconds: number): SimulatedIncident[] {
    if (this.#last?.seconds === seconds) return this.#last.incidents;
    const incidents = this.#cities.flatMap((city, number) =>
      city.carriageways.flatMap(way =>
        incidentsOn(city, way, seconds).map(each => ({...each, id: `TTI-${number}-${way.id}-${each.id}`})),
      ),
    );
    this.#last = {seconds, incidents};
    return incidents;
  }
}

function incidentsOn(city: CityTraffic, way: Carriageway, seconds: number): SimulatedIncident[] {
  const {freeFlowKmh, minZoom} = ROAD_CATEGORIES[way.road.category];
  const closures = city.closuresOn(way, seconds).map(stretch => incidentOf(way, stretch, CLOSURE, 4));
  if (minZoom > HIGHEST_MIN_ZOOM) return closures;

  const jams = city.queuesOn(way, seconds).flatMap(({depth, ...stretch}) => {
    const jam = incidentOf(way, stretch, [], 0);
    if (depth < LEAST_JAM.depth || jam.meters < LEAST_JAM.meters) return [];
    const delaySeconds = Math.round(((jam.meters * 3.6) / freeFlowKmh) * (1 / Math.max(0.08, 1 - depth) - 1));
    const worse = JAM_DELAYS.filter(least => delaySeconds >= least).length;
    return {...jam, events: [JAMS[worse]], magnitude: worse + 1, delaySeconds};
  });
  const mishaps = way.sections.flatMap((_, first) => {
    const phase = chance(way.id, first);
    const turn = Math.floor(seconds / MISHAP_SECONDS + phase);
    if (chance(way.id, first, turn) >= MISHAPS_A_SECTION * (1 + 3 * city.nearness(way.sections[first].line[0])))
      return [];
    const {events, magnitude, sections} = MISHAPS[Math.floor(chance(turn, first, way.id) * MISHAPS.length)];
    const [startSeconds, endSeconds] = [turn, turn + 1].map(each => (each - phase) * MISHAP_SECONDS);
    const stretch = {name: `m${first}-${turn}`, first, count: sections, startSeconds, endSeconds};
    return incidentOf(way, stretch, events, magnitude);
  });
  return [...closures, ...jams, ...mishaps];
}

function incidentOf(
  {road, sections}: Carriageway,
  stretch: Stretch,
  events: IncidentEvent[],
  magnitude: number,
): SimulatedIncident {
  const {name, first, count, startSeconds, endSeconds} = stretch;
  const covered = sections.slice(first, first + count);
  const line = [sections[first].line[0], ...covered.flatMap(section => section.line.slice(1))];
  return {
    id: name,
    events,
    magnitude,
    road,
    line,
    box: boxAround(line),
    from: sections.slice(0, first + 1).findLast(section => section.crossing)?.crossing,
    to: sections.slice(first + Math.max(1, count)).find(section => section.crossing)?.crossing,
    meters: Math.round(covered.reduce((sum, section) => sum + section.meters, 0)),
    startSeconds,
    endSeconds,
  };
}

export function isoTime(seconds: number): string {
  return new Date(Math.round(seconds) * 1000).toISOString().replace('.000', '');
}
