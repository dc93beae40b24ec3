import {latAt, lngAt} from '@traffic-map/geo/mercator';
import {EXTENT, tileKey} from '@traffic-map/geo/tile-id';
import {groupBy} from '@traffic-map/io/group-by';
import {drawnPoints, type Role} from '../incidents/drawn-points.ts';
import type {Category, IncidentProperties} from '../incidents/incident.ts';
import {hasCategory} from '../incidents/incident-lists.ts';
import type {Piece} from '../incidents/merge-pieces.ts';
import {inBatches} from '../steps.ts';
import {numberIn, textIn} from './field-values.ts';
import {incidentIn, pointRoleIn} from './incident-tags.ts';
import {clusterPoints} from './point-clusters.ts';
import {roadTags} from './road-tags.ts';
import {RAW_INCIDENT_LAYERS} from './tile-layers.ts';
import type {RawTile, Shape} from './traffic-tile.ts';

/** About a millimetre. The page stands still while it takes in the text of all these digits. */
const STEPS_A_DEGREE = 1e8;

export interface Found {
  shape: Shape;
  role: Role;
  incident: Partial<IncidentProperties>;
  /** A cluster is drawn in its place. */
  isClustered?: boolean;
  /** A cluster whose members are in the tile too. They are listed, and it is not. */
  hasMembers?: boolean;
}

/** What to draw of an incident tile, and the pieces that the page puts its list of incidents together from. */
export function readIncidentTile(
  tile: RawTile,
  reading: {categories?: readonly Category[]; marksTwoWayRoads: boolean},
) {
  const all = RAW_INCIDENT_LAYERS.flatMap(layer => tile.shapes(layer)).flatMap(find);
  describeLines(all);
  const wanted = all.filter(({role, incident}) => role !== 'cluster' && hasCategory(incident, reading.categories));
  const served = all.filter(({role}) => role === 'cluster');
  const clusters =
    served.length > 0 ? keepClusters(served, all, wanted, reading.categories) : clusterPoints(wanted, tile.id.z);

  const shapes: Shape[] = [];
  const summary: Piece[] = [];
  for (const [index, {shape, role, incident, isClustered, hasMembers}] of [...wanted, ...clusters].entries()) {
    const piece = `${tileKey(tile.id)}/${index}`;
    const magnitude = shape.properties.magnitude_of_delay ?? shape.properties.magnitude;
    const properties = {
      ...roadTags(shape.properties, reading.marksTwoWayRoads),
      ...(magnitude !== undefined && {magnitude_of_delay: magnitude}),
      category: 'unknown' as const,
      located: 'coordinates',
      ...incident,
      piece,
    };
    const id = incident.id ?? shape.id;
    if (role === 'line') shapes.push({...shape, id, properties: {...properties, role}});
    else if (!isClustered)
      shapes.push(...drawnPoints(properties, role).map(each => ({...shape, id, properties: each})));

    if (hasMembers) continue;
    const parts = role === 'line' ? shape.parts.flatMap(tile.clip).filter(isOwnLine) : shape.parts.filter(isOwnPoint);
    const lines = parts.map(part => positionsOf(part, tile));
    if (lines.length > 0) summary.push({piece, role, zoom: tile.id.z, properties: incident, lines});
  }
  // As text they cross two threads quickly, and the page can read them bit by bit.
  return {shapes, summary: inBatches(summary).map(pieces => JSON.stringify(pieces))};
}

/** The service merges points with equal tags into one feature, but each is an incident. */
function find(shape: Shape): Found[] {
  const incident = incidentIn(shape.properties);
  if (shape.type === 3) return [];
  const role = shape.type === 2 ? 'line' : pointRoleIn(shape.properties);
  const isOne = role === 'line' && incident.id !== undefined;
  return (isOne ? [shape.parts] : shape.parts.map(part => [part])).map(parts => ({
    shape: {...shape, parts},
    role,
    incident,
  }));
}

/** In version 4 a line may have a magnitude and no more. The rest is on the points at its ends. */
function describeLines(all: Found[]) {
  const points = new Map<string, Found>();
  for (const point of all.filter(({role}) => role === 'start' || role === 'end')) {
    points.set(`${point.role} ${point.shape.parts[0]}`, point);
    if (point.incident.id) points.set(`id ${point.incident.id}`, point);
  }
  for (const line of all.filter(({role, incident}) => role === 'line' && !incident.category)) {
    const [part] = line.shape.parts;
    const point = line.incident.id
      ? points.get(`id ${line.incident.id}`)
      : (points.get(`start ${part.slice(0, 2)}`) ?? points.get(`end ${part.slice(-2)}`));
    if (point) line.incident = {...point.incident, ...line.incident};
  }
}

/** The service's own clusters, counted again where `categories` leaves out some of their members. */
function keepClusters(clusters: Found[], all: Found[], wanted: Found[], categories?: readonly Category[]): Found[] {
  const [allMembers, wantedMembers] = [all, wanted].map(found =>
    groupBy(
      found.filter(({role}) => role !== 'line'),
      ({shape}) => textIn(shape.properties.clustered),
    ),
  );
  return clusters.flatMap(cluster => {
    const name = textIn(cluster.shape.properties.cluster_id);
    const count = (members: Found[] = []) => members.filter(({role}) => role !== 'end').length;
    const members = wantedMembers.get(name) ?? [];
    if (count(allMembers.get(name)) === 0) return hasCategory(cluster.incident, categories) ? cluster : [];
    if (categories && count(members) < 2) return [];
    for (const member of members) member.isClustered = true;
    const clusterSize = (categories ? undefined : numberIn(cluster.shape.properties.cluster_size)) ?? count(members);
    return {...cluster, hasMembers: true, incident: {...cluster.incident, clusterSize}};
  });
}

/** What lies on the border between two tiles belongs to the one to the east or south. */
function isOwnPoint([x, y]: number[]): boolean {
  return x >= 0 && y >= 0 && x < EXTENT && y < EXTENT;
}

function isOwnLine(line: number[]): boolean {
  const liesOnFarBorder = (axis: number) => line.every((value, at) => at % 2 !== axis || value === EXTENT);
  return line.some((value, at) => value !== line[at % 2]) && !liesOnFarBorder(0) && !liesOnFarBorder(1);
}

function positionsOf(part: number[], {id: {z, x, y}}: RawTile): number[][] {
  const rounded = (degrees: number) => Math.round(degrees * STEPS_A_DEGREE) / STEPS_A_DEGREE;
  return Array.from({length: part.length / 2}, (_, i) => [
    rounded(lngAt((x + part[2 * i] / EXTENT) / 2 ** z)),
    rounded(latAt((y + part[2 * i + 1] / EXTENT) / 2 ** z)),
  ]);
}
