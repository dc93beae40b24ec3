import type {AlertCLocation} from '../../incidents/incident.ts';
import {type Line, metersBetween, positionAt, trimLine} from '../locate/lines.ts';

/** No road has more points, and a table that runs in circles must not hold the search up. */
const LONGEST_CHAIN = 1000;

export interface TmcPoint {
  position: number[];
  /** The codes of its neighbours along the road. */
  positive?: number;
  negative?: number;
}

export interface TmcDataset {
  /** One hexadecimal digit, if the table states it. */
  country?: string;
  table?: string;
  points: Map<number, TmcPoint>;
}

type Side = 'positive' | 'negative';

/** The points of one or more TMC location tables. */
export class TmcTable {
  constructor(readonly datasets: TmcDataset[]) {}

  /** The table's points in the direction of travel, less the offsets; or why the place is not known. */
  lineOf(location: AlertCLocation): Line | string {
    const {primary, secondary = primary, primaryOffsetMeters = 0, secondaryOffsetMeters = 0} = location;
    const dataset = this.datasets.find(
      each => agree(each.country, location.country, 16) && agree(each.table, location.table, 10),
    );
    if (!dataset) {
      const held = this.datasets.map(nameOf).join(' and ');
      return `it is located by the TMC table of ${nameOf(location)}, and the one given is of ${held}`;
    }
    const {points} = dataset;
    const [from, to] = [points.get(secondary), points.get(primary)];
    if (!from || !to) return `the TMC table has no point ${from ? primary : secondary}`;

    const travel: Side = location.direction?.endsWith('negative') ? 'negative' : 'positive';
    const against: Side = travel === 'negative' ? 'positive' : 'negative';
    if (from === to) {
      // The primary point lies downstream, so its offset runs against the traffic.
      const isDirected = location.direction?.endsWith(travel) ?? false;
      const reached = (meters: number) => !isDirected || meters >= primaryOffsetMeters;
      return [positionAt(walk(points, to, against, reached).line, primaryOffsetMeters)];
    }
    const walks = [travel, against].map(side => walk(points, from, side, (_, point) => point === to));
    const line = walks.find(({arrived}) => arrived)?.line ?? [from.position, to.position];
    return trimLine(line, Math.max(0, secondaryOffsetMeters), Math.max(0, primaryOffsetMeters));
  }
}

function walk(
  points: Map<number, TmcPoint>,
  start: TmcPoint,
  side: Side,
  isDone: (meters: number, last: TmcPoint) => boolean,
) {
  const line: Line = [];
  let meters = 0;
  for (
    let point: TmcPoint | undefined = start;
    point && line.length < LONGEST_CHAIN;
    point = points.get(point[side] ?? NaN)
  ) {
    if (point === start && line.length > 0) break;
    meters += metersBetween(line.at(-1) ?? point.position, point.position);
    line.push(point.position);
    if (isDone(meters, point)) return {line, arrived: true};
  }
  return {line, arrived: false};
}

/** What is missing or no plain number cannot be compared: Dutch feeds put the version where the table's number belongs. */
function agree(one: string | undefined, other: string | undefined, radix: 10 | 16): boolean {
  const [a, b] = [one, other].map(text =>
    /^\d+$/.test(text ?? '') ? Number(text) : text?.length === 1 ? parseInt(text, radix) : NaN,
  );
  return Number.isNaN(a) || Number.isNaN(b) || a === b;
}

function nameOf({country = '?', table = '?'}: Pick<TmcDataset, 'country' | 'table'>): string {
  return `country ${country}, number ${table}`;
}
