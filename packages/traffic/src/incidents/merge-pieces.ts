/** Puts incidents together from what each tile holds of them. */
import {mercatorX, mercatorY, type Point} from '@traffic-map/geo/mercator';
import {TILE_PIXELS} from '@traffic-map/geo/tile-id';
import {groupBy} from '@traffic-map/io/group-by';
import type {Position} from 'geojson';
import {forEach, type Steps} from '../steps.ts';
import type {Role} from './drawn-points.ts';
import {createIncident, type Incident, type IncidentGeometry, type IncidentProperties} from './incident.ts';
import {PointGrid} from './point-grid.ts';

/** Two tiles round the place where a line crosses their border differently. */
const GAP_PIXELS = 1;
/** Marks an id that was made up here, and that the service does not know. */
export const MADE_UP_ID = 'at-';

export interface Piece {
  /** Names it, as the `piece` property of the drawn feature does. */
  piece: string;
  role: Role;
  zoom: number;
  properties: Partial<IncidentProperties>;
  /** Cut at the tile's border. A point is a line of one position. */
  lines: Position[][];
}

interface Stretch {
  piece: Piece;
  line: Position[];
  next?: Stretch;
  previous?: Stretch;
}

/** The incident of each piece, by the piece's name. Pieces belong together by their id, or else by where they meet. */
export function* mergePieces(pieces: Piece[]): Steps<Map<string, Incident>> {
  const gap = GAP_PIXELS / TILE_PIXELS / 2 ** pieces.reduce((zoom, piece) => Math.min(zoom, piece.zoom), 30);
  const stretches = pieces.flatMap(piece =>
    piece.role === 'line' ? piece.lines.map((line): Stretch => ({piece, line})) : [],
  );
  const [starts, ends] = [new PointGrid<Stretch>(gap), new PointGrid<Stretch>(gap)];
  yield* forEach(stretches, stretch => {
    starts.add(pointOf(stretch.line[0]), stretch);
    ends.add(pointOf(stretch.line[stretch.line.length - 1]), stretch);
  });

  const families = new Families();
  const piecesById = groupBy(pieces, ({properties}) => properties.id);
  yield* forEach(piecesById, ([id, [first, ...others]]) => {
    if (id !== undefined) for (const other of others) families.join(first, other);
  });
  yield* forEach(stretches, stretch => {
    const follows = (other: Stretch) => other !== stretch && !other.previous && continues(stretch.piece, other.piece);
    stretch.next = starts.nearest(pointOf(stretch.line[stretch.line.length - 1]), follows);
    if (!stretch.next) return;
    stretch.next.previous = stretch;
    families.join(stretch.piece, stretch.next.piece);
  });
  const tips = pieces.filter(({role}) => role === 'start' || role === 'end');
  yield* forEach(tips, point => {
    const fits = ({piece}: Stretch) => agree(piece, point);
    const stretch = (point.role === 'start' ? starts : ends).nearest(pointOf(point.lines[0][0]), fits);
    if (stretch) families.join(point, stretch.piece);
  });

  const stretchesOf = groupBy(stretches, ({piece}) => families.headOf(piece));
  const incidents = new Map<string, Incident>();
  const ids = new Set<string>();
  const piecesOf = groupBy(pieces, piece => families.headOf(piece));
  yield* forEach(piecesOf, ([head, family]) => {
    const incident = incidentOf(family, joined(stretchesOf.get(head) ?? []), ids);
    for (const {piece} of family) incidents.set(piece, incident);
  });
  return incidents;
}

/** Disjoint sets of pieces. No set gets two different ids. */
class Families {
  readonly #parents = new Map<Piece, Piece>();

  headOf(piece: Piece): Piece {
    let head = piece;
    for (let parent = this.#parents.get(head); parent; parent = this.#parents.get(head)) head = parent;
    if (head !== piece) this.#parents.set(piece, head);
    return head;
  }

  join(one: Piece, other: Piece) {
    const [a, b] = [this.headOf(one), this.headOf(other)];
    if (a === b || !same(a.properties.id, b.properties.id)) return;
    if (a.properties.id === undefined && b.properties.id !== undefined) this.#parents.set(a, b);
    else this.#parents.set(b, a);
  }
}

const same = (a: unknown, b: unknown) => a === undefined || b === undefined || a === b;
const pointOf = ([lng, lat]: Position): Point => ({x: mercatorX(lng), y: mercatorY(lat)});
const tileOf = ({piece}: Piece) => piece.slice(0, piece.lastIndexOf('/'));

function agree({properties: a}: Piece, {properties: b}: Piece): boolean {
  return same(a.id, b.id) && same(a.magnitude, b.magnitude) && same(a.category, b.category);
}

/** Without ids, two lines that meet inside a tile are two incidents, one after the other. */
function continues(one: Piece, other: Piece): boolean {
  const {id} = one.properties;
  return (id !== undefined && id === other.properties.id) || (tileOf(one) !== tileOf(other) && agree(one, other));
}

function joined(stretches: Stretch[]): Position[][] {
  const left = new Set(stretches);
  const lines: Position[][] = [];
  // What is left after the beginnings is a ring.
  for (const first of [...stretches.filter(({previous}) => !previous), ...stretches]) {
    const chain: Position[][] = [];
    for (let at: Stretch | undefined = first; at && left.delete(at); at = at.next) {
      chain.push(at === first ? at.line : at.line.slice(1));
    }
    if (chain.length > 0) lines.push(chain.flat());
  }
  return lines;
}

function incidentOf(family: Piece[], lines: Position[][], takenIds: Set<string>): Incident {
  const rank = ({role}: Piece) => (role === 'line' ? 0 : role === 'end' ? 1 : 2);
  const ranked = family.toSorted((a, b) => rank(a) - rank(b));
  const told: Partial<IncidentProperties> = {};
  for (const {properties} of ranked) Object.assign(told, properties);
  const best = ranked[ranked.length - 1];
  const place = best.role === 'line' ? lines[0][0] : best.lines[0][0];
  const geometry: IncidentGeometry =
    lines.length === 0
      ? {type: 'Point', coordinates: place}
      : lines.length === 1
        ? {type: 'LineString', coordinates: lines[0]}
        : {type: 'MultiLineString', coordinates: lines};
  const category = told.category ?? 'unknown';
  const name = told.id ?? `${MADE_UP_ID}${place[1].toFixed(4)},${place[0].toFixed(4)}-${category}`;
  let id = name;
  for (let copy = 2; takenIds.has(id); copy++) id = `${name}-${copy}`;
  takenIds.add(id);
  return createIncident(geometry, {...told, id, category, located: 'coordinates'});
}
