/** Simulated traffic on a city's roads: a pure function of the seed and the time. */
import {distanceMeters, type Point} from '../geometry/plane.ts';
import {chance} from './chance.ts';
import {queueAt, slowdown, type Queue} from './queue.ts';
import {ROAD_CATEGORIES, type RoadCategory} from './road-categories.ts';
import type {Road, Section} from './road-network.ts';

/** Far shorter than real jams, so that a visitor sees them move. */
const CYCLE_SECONDS = {least: 150, most: 420};
const REACH_METERS = {least: 200, most: 1100};
const SEVERITY = {least: 0.4, most: 1};
const FREE_FLOW = {least: 0.85, most: 1};
const SLOWEST = 0.05;
const DOWNTOWN_RADIUS_METERS = 4000;
/** Bottlenecks in the outskirts, as a part of those downtown. */
const OUTSKIRTS_SHARE = 0.2;

const CLOSURES = 4;
const CLOSURE_SECONDS = 900;
const CLOSED_SECTIONS = 4;
const CLOSABLE: RoadCategory[] = ['secondary', 'tertiary'];
const QUEUE_AT_CLOSURE: Queue = {head: 0, tail: 80, depth: 0.8};

/** Keeps the simulator's random choices independent of each other. */
enum Choice {
  Bottleneck,
  Cycle,
  Phase,
  Reach,
  Severity,
  FreeFlow,
  ClosedRoad,
  ClosedSection,
}

/** One direction of a road. */
export interface Carriageway {
  id: number;
  road: Road;
  /** In the order and direction of travel. The two sides of a road share their points. */
  sections: Section[];
}

export interface Flow {
  /** From 0 to 1. */
  relativeSpeed: number;
  closed: boolean;
}

/** Some sections of a carriageway, for some time. */
export interface Stretch {
  /** No other on its carriageway ever has it. */
  name: string;
  first: number;
  count: number;
  startSeconds: number;
  endSeconds: number;
}

export class CityTraffic {
  readonly carriageways: Carriageway[];
  readonly #downtown: Point;
  readonly #seed: number;
  readonly #closable: Road[];

  constructor(roads: Road[], downtown: Point, seed: number) {
    this.#downtown = downtown;
    this.#seed = seed;
    this.carriageways = roads.flatMap((road, index) => [
      {id: 2 * index, road, sections: road.sections},
      ...(road.twoWay ? [{id: 2 * index + 1, road, sections: reversed(road.sections)}] : []),
    ]);
    this.#closable = roads.filter(
      ({category, sections}) =>
        CLOSABLE.includes(category) &&
        sections.length >= 2 * CLOSED_SECTIONS &&
        distanceMeters(sections[sections.length >> 1].line[0], downtown) < DOWNTOWN_RADIUS_METERS,
    );
  }

  /** One entry for each section of the carriageway. */
  flowAt(carriageway: Carriageway, seconds: number): Flow[] {
    const {id, sections} = carriageway;
    const closures = this.closuresOn(carriageway, seconds);
    const closed = new Set(
      closures.flatMap(({first, count}) => Array.from({length: count}, (_, index) => first + index)),
    );
    const middles = middlesOf(sections);
    const speeds = sections.map(() => within(FREE_FLOW, chance(this.#seed, Choice.FreeFlow, id)));

    for (const [index, bottleneckMeters] of middles.entries()) {
      const queue = closed.has(index) ? QUEUE_AT_CLOSURE : this.#queueBehind(carriageway, index, seconds);
      if (!queue) continue;
      for (const [other, meters] of middles.entries()) {
        speeds[other] = Math.min(speeds[other], Math.max(SLOWEST, 1 - slowdown(queue, bottleneckMeters - meters)));
      }
    }
    return speeds.map((speed, index) => ({relativeSpeed: closed.has(index) ? 0 : speed, closed: closed.has(index)}));
  }

  /** Each with the part of their speed that vehicles lose in it. */
  queuesOn(carriageway: Carriageway, seconds: number): (Stretch & {depth: number})[] {
    const middles = middlesOf(carriageway.sections);
    return middles.flatMap((bottleneckMeters, index) => {
      const queue = this.#queueBehind(carriageway, index, seconds);
      if (!queue) return [];
      const {head, tail, depth, ...life} = queue;
      const isInside = (meters: number) => meters >= bottleneckMeters - tail && meters <= bottleneckMeters - head;
      const count = middles.filter(isInside).length;
      return count > 0 ? {...life, first: middles.findIndex(isInside), count, depth} : [];
    });
  }

  /** 1 downtown, and nearly 0 in the outskirts. */
  nearness(point: Point): number {
    return Math.exp(-((distanceMeters(point, this.#downtown) / DOWNTOWN_RADIUS_METERS) ** 2));
  }

  #queueBehind({id, road, sections}: Carriageway, index: number, seconds: number) {
    const roll = (choice: Choice, cycle = 0) => chance(this.#seed, choice, id, index, cycle);
    const {line, meters} = sections[index];
    const perKm = ROAD_CATEGORIES[road.category].bottlenecksPerKm * Math.max(OUTSKIRTS_SHARE, this.nearness(line[0]));
    if (roll(Choice.Bottleneck) >= (perKm * meters) / 1000) return undefined;

    const cycleSeconds = within(CYCLE_SECONDS, roll(Choice.Cycle));
    const cycles = seconds / cycleSeconds + roll(Choice.Phase);
    const cycle = Math.floor(cycles);
    const reachMeters = within(REACH_METERS, roll(Choice.Reach, cycle));
    const queue: Queue = queueAt(
      cycles - cycle,
      reachMeters,
      within(SEVERITY, Math.sqrt(roll(Choice.Severity, cycle))),
    );
    const startSeconds = (cycle - roll(Choice.Phase)) * cycleSeconds;
    return {...queue, name: `q${index}-${cycle}`, startSeconds, endSeconds: startSeconds + cycleSeconds};
  }

  /** Closures shut both directions, and move elsewhere one after another. */
  closuresOn({road, sections}: Carriageway, seconds: number): Stretch[] {
    const closures: Stretch[] = [];
    for (let closure = 0; closure < CLOSURES; closure++) {
      const turn = Math.floor(seconds / CLOSURE_SECONDS + closure / CLOSURES);
      const pick = (choice: Choice, count: number) => Math.floor(chance(this.#seed, choice, closure, turn) * count);
      if (this.#closable[pick(Choice.ClosedRoad, this.#closable.length)] !== road) continue;
      const ahead = pick(Choice.ClosedSection, sections.length - CLOSED_SECTIONS + 1);
      const first = sections === road.sections ? ahead : sections.length - CLOSED_SECTIONS - ahead;
      const startSeconds = (turn - closure / CLOSURES) * CLOSURE_SECONDS;
      closures.push({
        name: `c${closure}-${turn}`,
        first,
        count: CLOSED_SECTIONS,
        startSeconds,
        endSeconds: startSeconds + CLOSURE_SECONDS,
      });
    }
    return closures;
  }
}

function reversed(sections: Section[]): Section[] {
  return sections
    .map(({line, meters}, index) => ({line: line.toReversed(), meters, crossing: sections[index + 1]?.crossing}))
    .reverse();
}

/** In metres from the start of the first. */
function middlesOf(sections: Section[]): number[] {
  let travelled = 0;
  return sections.map(({meters}) => (travelled += meters) - meters / 2);
}

function within({least, most}: {least: number; most: number}, fraction: number): number {
  return least + (most - least) * fraction;
}
