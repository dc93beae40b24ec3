/**
 * Tiles are made for drawing: simplifying a straight road drops the vertices where others meet it.
 * This puts them back, so that roads which meet share a vertex again.
 */
import {type Part, withoutRepeats} from '@traffic-map/tiles/geometry/part';
import Flatbush from 'flatbush';
import {FOW} from '../location.ts';
import {gapAt, nearestShare} from './plane.ts';
import type {Road} from './road.ts';

export interface RestoreOptions {
  /** An end this near to another road meets it. In units of the Mercator square. */
  reach: number;
  /** Whether roads that cross on the ground meet. A routing network has all its junctions, and may lack levels. */
  crossings: boolean;
  /** Ends that were made by cutting, and meet nothing. */
  isCut?(x: number, y: number): boolean;
}

interface Segment {
  road: Road;
  at: number;
}

interface Insertion {
  at: number;
  share: number;
  x: number;
  y: number;
}

export function restoreJunctions(roads: Road[], {reach, crossings, isCut}: RestoreOptions): Road[] {
  const segments: Segment[] = [];
  for (const road of roads) {
    for (let at = 0; !road.nodes && at < road.line.length - 2; at += 2) segments.push({road, at});
  }
  if (segments.length === 0) return roads;
  const index = new Flatbush(segments.length);
  for (const segment of segments) index.add(...boxOf(segment));
  index.finish();

  const insertions = new Map<Road, Insertion[]>();
  function insert({road, at}: Segment, share: number, x: number, y: number) {
    const list = insertions.get(road) ?? [];
    insertions.set(road, list);
    list.push({at, share, x, y});
  }

  function joinEnd(road: Road, x: number, y: number) {
    const nearest = new Map<Road, {segment: Segment; share: number; gap: number}>();
    for (const found of index.search(x - reach, y - reach, x + reach, y + reach)) {
      const segment = segments[found];
      const other = segment.road;
      if (other === road || !mayMeet(road, other, x, y, reach)) continue;
      const share = nearestShare(other.line, segment.at, x, y);
      const gap = gapAt(other.line, segment.at, share, x, y);
      if (gap <= (nearest.get(other)?.gap ?? reach)) nearest.set(other, {segment, share, gap});
    }
    for (const {segment, share} of nearest.values()) insert(segment, share, x, y);
  }

  for (const road of roads) {
    const {line} = road;
    for (const at of road.nodes ? [] : [0, line.length - 2]) {
      if (!isCut?.(line[at], line[at + 1])) joinEnd(road, line[at], line[at + 1]);
    }
  }
  segments.forEach((one, i) => {
    if (!crossings || !hasLevelCrossings(one.road)) return;
    for (const j of index.search(...boxOf(one))) {
      const other = segments[j];
      const shares = j > i && other.road !== one.road && hasLevelCrossings(other.road) && crossing(one, other);
      if (!shares) continue;
      const {line} = one.road;
      const [x, y] = [one.at, one.at + 1].map(at => line[at] + (line[at + 2] - line[at]) * shares[0]);
      insert(one, shares[0], x, y);
      insert(other, shares[1], x, y);
    }
  });
  return roads.map(road => ({...road, line: withInsertions(road.line, insertions.get(road))}));
}

function boxOf({road: {line}, at}: Segment): [number, number, number, number] {
  const [x0, y0, x1, y1] = [line[at], line[at + 1], line[at + 2], line[at + 3]];
  return [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)];
}

/** A bridge or tunnel may end on a road, but a road that ends under the middle of a bridge does not join it. */
function mayMeet(ending: Road, {kind, line}: Road, x: number, y: number, reach: number): boolean {
  if (kind.level === ending.kind.level) return true;
  if (kind.level === 0 && kind.fow !== FOW.motorway) return true;
  return [0, line.length - 2].some(at => Math.hypot(line[at] - x, line[at + 1] - y) <= reach);
}

/** Nothing crosses a motorway on the level, even where the tiles do not mark the bridge. */
function hasLevelCrossings({kind}: Road): boolean {
  return kind.level === 0 && kind.fow !== FOW.motorway;
}

/** How far along each segment they cross, unless that is at a vertex of both. */
function crossing({road: {line: a}, at: i}: Segment, {road: {line: b}, at: j}: Segment): [number, number] | undefined {
  const [ax, ay, bx, by] = [a[i + 2] - a[i], a[i + 3] - a[i + 1], b[j + 2] - b[j], b[j + 3] - b[j + 1]];
  const [dx, dy] = [b[j] - a[i], b[j + 1] - a[i + 1]];
  const turn = ax * by - ay * bx;
  const alongA = (dx * by - dy * bx) / turn;
  const alongB = (dx * ay - dy * ax) / turn;
  const within = alongA >= 0 && alongA <= 1 && alongB >= 0 && alongB <= 1;
  return within && (alongA % 1 !== 0 || alongB % 1 !== 0) ? [alongA, alongB] : undefined;
}

function withInsertions(line: Part, insertions?: Insertion[]): Part {
  if (!insertions) return line;
  insertions.sort((a, b) => a.at - b.at || a.share - b.share);
  const result: Part = [];
  let next = 0;
  for (let at = 0; at < line.length; at += 2) {
    result.push(line[at], line[at + 1]);
    for (; insertions[next]?.at === at; next++) result.push(insertions[next].x, insertions[next].y);
  }
  return withoutRepeats(result);
}
