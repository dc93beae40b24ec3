/**
 * Turns lines into two triangles a segment, whatever their width. Neighbouring segments meet on the mitre, so a
 * translucent line has no overlap, and the fragment shader rounds the joins and caps.
 * A run is a stretch of segments that share their vertices, because they turn too little for it to show.
 */
import {clamp} from '@traffic-map/geo/mercator';
import {along, SegmentClip} from '../geometry/clip.ts';
import {lengthOf, type Part, type Rect, segmentLength} from '../geometry/part.ts';
import {DIRECTION_STEPS, FAR, LEAN_STEPS, MEASURED_LINE_LAYOUT, RUN_STEPS} from './layouts.ts';
import type {MeshBuilder} from './mesh.ts';

/** Mitre lengths, in half widths. */
const LONGEST_SHARED_MITER = 1.05;
const LONGEST_ROUNDED_MITER = 2;
const LONGEST_LEAN = FAR / LEAN_STEPS;
const {at} = MEASURED_LINE_LAYOUT;

export interface Stroke {
  cap: string;
  join: string;
  miterLimit: number;
  roundLimit: number;
}

export interface StrokedLine {
  row: number;
  stroke: Stroke;
  isRing: boolean;
  span?: [start: number, end: number];
  wholeLength?: number;
}

/** How a segment ends. */
class Corner {
  kind: 'cut' | 'cap' | 'shared' | 'miter' | 'round' | 'bevel' = 'cut';
  /** The tangent of half the turn, positive to the right. */
  turn = 0;
  room = 0;

  set(kind: Corner['kind'], turn = 0, room = 0) {
    this.kind = kind;
    this.turn = turn;
    this.room = room;
  }
}

export class LineStroker {
  readonly #mesh: MeshBuilder;
  readonly #clip: SegmentClip;
  readonly #corner = new Corner();
  /** What the next vertices share. */
  readonly #pen = {row: 0, x: 0, y: 0, directionX: 0, directionY: 0, distance: 0, wholeLength: 1};
  /** `firstVertex` is -1 between runs. */
  readonly #run = {firstVertex: -1, distance: 0, isRounded: false};

  constructor(mesh: MeshBuilder, rect: Rect) {
    this.#mesh = mesh;
    this.#clip = new SegmentClip(rect);
  }

  /** `part` has no repeated points. */
  add(part: Part, line: StrokedLine) {
    const [pen, clip, corner] = [this.#pen, this.#clip, this.#corner];
    const {span, stroke} = line;
    pen.row = line.row;
    const estimate = span && span[1] > span[0] ? lengthOf(part) / (span[1] - span[0]) : Infinity;
    pen.wholeLength = estimate < Infinity ? (line.wholeLength ?? estimate) : Infinity;
    // Simplifying has shortened this piece a little, but its dashes must still meet those of the next tile.
    const stretch = estimate > 0 && estimate < Infinity ? pen.wholeLength / estimate : 1;
    let distance = span && pen.wholeLength < Infinity ? span[0] * pen.wholeLength : 0;

    for (let i = 0; i < part.length - 2; i += 2) {
      const length = segmentLength(part, i);
      if (clip.apply(part, i)) {
        pen.directionX = (part[i + 2] - part[i]) / length;
        pen.directionY = (part[i + 3] - part[i + 1]) / length;
        if (this.#run.firstVertex < 0) {
          this.#moveTo(part, i, clip.from, distance + clip.from * length * stretch);
          if (clip.from > 0) corner.set('cut');
          else this.#measureCorner(part, i, line);
          this.#startRun(stroke);
        }
        this.#moveTo(part, i, clip.to, distance + clip.to * length * stretch);
        if (clip.to < 1) corner.set('cut');
        else this.#measureCorner(part, i + 2, line);
        this.#endSegment(stroke);
      } else {
        this.#run.firstVertex = -1;
      }
      distance += length * stretch;
    }
    this.#run.firstVertex = -1;
  }

  #moveTo(part: Part, segment: number, share: number, distance: number) {
    this.#pen.x = along(part, segment, share);
    this.#pen.y = along(part, segment + 1, share);
    this.#pen.distance = distance;
  }

  /** Decides the join or cap at the point with array index `point`. */
  #measureCorner(part: Part, point: number, {stroke, isRing}: StrokedLine) {
    const last = part.length - 2;
    if (!isRing && (point === 0 || point === last)) return this.#corner.set('cap');
    const before = point === 0 ? last - 2 : point - 2;
    const after = point === last ? 0 : point;
    const [lengthBefore, lengthAfter] = [segmentLength(part, before), segmentLength(part, after)];
    const inX = (part[before + 2] - part[before]) / lengthBefore;
    const inY = (part[before + 3] - part[before + 1]) / lengthBefore;
    const outX = (part[after + 2] - part[after]) / lengthAfter;
    const outY = (part[after + 3] - part[after + 1]) / lengthAfter;
    const straightness = 1 + inX * outX + inY * outY;
    const turn = straightness > 1e-9 ? clamp((inX * outY - inY * outX) / straightness, -LONGEST_LEAN, LONGEST_LEAN) : 0;
    const miter = straightness > 1e-9 ? Math.sqrt(2 / straightness) : Infinity;

    const miterLimit =
      stroke.join === 'miter' ? stroke.miterLimit : stroke.join === 'round' ? stroke.roundLimit : LONGEST_SHARED_MITER;
    if (miter <= Math.min(miterLimit, LONGEST_LEAN)) {
      this.#corner.set(miter <= LONGEST_SHARED_MITER ? 'shared' : 'miter', turn, FAR);
    } else {
      const isRound = stroke.join === 'round';
      const room = Math.min(Math.min(lengthBefore, lengthAfter) * RUN_STEPS * 0.5, FAR - 1);
      const hasMiter = miter <= (isRound ? LONGEST_ROUNDED_MITER : LONGEST_LEAN);
      this.#corner.set(isRound ? 'round' : 'bevel', turn, hasMiter ? room : 0);
    }
  }

  #startRun({cap}: Stroke) {
    const {kind, turn} = this.#corner;
    const first = this.#mesh.count;
    this.#run.firstVertex = first;
    this.#run.distance = this.#pen.distance;
    this.#run.isRounded = kind === 'round' || (kind === 'cap' && cap === 'round');
    const reach = kind === 'cap' && cap !== 'butt' ? -1 : 0;
    this.#addVertex(-1, turn, reach);
    this.#addVertex(1, turn, reach);
  }

  #endSegment({cap}: Stroke) {
    const mesh = this.#mesh;
    const {kind, turn} = this.#corner;
    // Where a round join has no room for a mitre, a round cap on this segment covers it.
    const reach = kind === 'round' || (kind === 'cap' && cap !== 'butt') ? 1 : 0;
    mesh.quad(mesh.count - 2, mesh.count);
    this.#addVertex(-1, -turn, reach);
    this.#addVertex(1, -turn, reach);
    if (kind === 'shared') return;
    if (kind === 'round' || (kind === 'cap' && cap === 'round')) this.#roundEnd();
    if (kind === 'bevel' && turn !== 0) this.#addBevel(turn);
    this.#run.firstVertex = -1;
  }

  #roundEnd() {
    const {f32, i16, count, layout} = this.#mesh;
    for (let vertex = this.#run.firstVertex; vertex < count; vertex++) {
      const start = vertex * layout.byteStride;
      const toEnd = this.#pen.distance - f32[start / 4 + at.distance];
      i16[start / 2 + at.run + 1] = Math.min(FAR, Math.round(toEnd * RUN_STEPS));
    }
  }

  /** Fills the wedge between the inner corner of a turn and its two outer ones. */
  #addBevel(turn: number) {
    const [mesh, pen] = [this.#mesh, this.#pen];
    mesh.triangles.push(mesh.count - 2, mesh.count - 1, mesh.count);
    const [cos, sin] = [(1 - turn * turn) / (1 + turn * turn), (2 * turn) / (1 + turn * turn)];
    const {directionX, directionY} = pen;
    pen.directionX = directionX * cos - directionY * sin;
    pen.directionY = directionX * sin + directionY * cos;
    this.#addVertex(turn > 0 ? -1 : 1, turn, 0);
  }

  #addVertex(side: number, lean: number, reach: number) {
    const mesh = this.#mesh;
    const pen = this.#pen;
    const start = mesh.add();
    const {f32, i16} = mesh;
    const word = start / 4;
    const half = start / 2;
    f32[word + at.position] = pen.x;
    f32[word + at.position + 1] = pen.y;
    f32[word + at.feature] = pen.row;
    f32[word + at.distance] = pen.distance;
    if (mesh.layout === MEASURED_LINE_LAYOUT) f32[word + at.progress] = 1 / pen.wholeLength;
    i16[half + at.direction] = Math.round(pen.directionX * DIRECTION_STEPS);
    i16[half + at.direction + 1] = Math.round(pen.directionY * DIRECTION_STEPS);
    i16[half + at.corner] = Math.round(lean * LEAN_STEPS);
    i16[half + at.corner + 1] = side;
    i16[half + at.corner + 2] = reach;
    const {kind, turn, room} = this.#corner;
    i16[half + at.corner + 3] = kind === 'bevel' && side * turn < 0 ? 0 : room;
    const fromStart = Math.round((pen.distance - this.#run.distance) * RUN_STEPS);
    i16[half + at.run] = this.#run.isRounded ? Math.min(FAR, fromStart) : FAR;
    i16[half + at.run + 1] = FAR;
  }
}
