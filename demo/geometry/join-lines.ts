import {groupBy} from './group-by.ts';
import {pointKey, type Line, type Point} from './plane.ts';

export interface JoinRules {
  /** Whether lines must keep their direction, as one-way roads do. */
  directed: boolean;
  /** Lines that meet at a sharper turn than this stay apart. */
  maxTurnDegrees?: number;
}

interface End {
  line: Line;
  isStart: boolean;
  point: Point;
  /** The direction from this end into its line, in radians. */
  heading: number;
  opposite: () => End;
  joinedTo?: End;
}

/** Joins lines that share an end point into as few as possible. At a junction the straightest pairs go first. */
export function joinLines(lines: Line[], rules: JoinRules): Line[] {
  const ends = lines.flatMap(endsOf);
  for (const junction of groupBy(ends, end => pointKey(end.point)).values()) pairUp(junction, rules);

  const walked = new Set<End>();
  const starts = ends.filter(end => end.isStart);
  const looseEnds = (rules.directed ? starts : ends).filter(end => !end.joinedTo);
  // Whatever no walk from a loose end reaches is a ring.
  return [...looseEnds, ...starts].flatMap(end => (walked.has(end) ? [] : [walk(end, walked)]));
}

function endsOf(line: Line): End[] {
  const endAt = (index: number, inner: number, opposite: () => End): End => ({
    line,
    isStart: index === 0,
    point: line[index],
    heading: Math.atan2(line[inner][1] - line[index][1], line[inner][0] - line[index][0]),
    opposite,
  });
  const start: End = endAt(0, 1, () => finish);
  const finish: End = endAt(line.length - 1, line.length - 2, () => start);
  return [start, finish];
}

function pairUp(junction: End[], {directed, maxTurnDegrees = Infinity}: JoinRules): void {
  const pairs = junction
    .flatMap((a, index) => junction.slice(index + 1).map(b => ({a, b, turn: turnDegrees(a, b)})))
    .filter(({a, b, turn}) => turn <= maxTurnDegrees && !(directed && a.isStart === b.isStart))
    .sort((first, second) => first.turn - second.turn);
  for (const {a, b} of pairs) {
    if (a.joinedTo || b.joinedTo) continue;
    a.joinedTo = b;
    b.joinedTo = a;
  }
}

function turnDegrees(a: End, b: End): number {
  return (Math.acos(-Math.cos(a.heading - b.heading)) * 180) / Math.PI;
}

function walk(first: End, walked: Set<End>): Line {
  const joined = [first.point];
  for (let end: End | undefined = first; end && !walked.has(end); end = end.opposite().joinedTo) {
    walked.add(end).add(end.opposite());
    joined.push(...(end.isStart ? end.line : end.line.toReversed()).slice(1));
  }
  return joined;
}
