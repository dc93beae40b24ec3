/** Lines of `[lng, lat]`, measured and cut the short way round the globe. */
import {RADIANS, worldMeters, wrapDegrees} from '@traffic-map/geo/mercator';
import type {IncidentGeometry} from '../../incidents/incident.ts';

export const METERS_PER_DEGREE = worldMeters(0) / 360;

export type Line = number[][];

export function metersBetween([lng, lat]: number[], [toLng, toLat]: number[]): number {
  return (
    METERS_PER_DEGREE * Math.hypot(wrapDegrees(toLng - lng) * Math.cos(((lat + toLat) / 2) * RADIANS), toLat - lat)
  );
}

export function lineMeters(line: Line): number {
  return line.reduce((sum, position, i) => (i === 0 ? 0 : sum + metersBetween(line[i - 1], position)), 0);
}

/** To about a centimetre. */
export function rounded(position: number[]): number[] {
  return position.map(degrees => Math.round(degrees * 1e7) / 1e7);
}

export function positionAt(line: Line, meters: number): number[] {
  let left = Math.max(0, meters);
  for (let i = 1; i < line.length; i++) {
    const [[lng, lat], [toLng, toLat]] = [line[i - 1], line[i]];
    const length = metersBetween(line[i - 1], line[i]);
    const share = left / length;
    if (share < 1) return rounded([wrapDegrees(lng + wrapDegrees(toLng - lng) * share), lat + (toLat - lat) * share]);
    left -= length;
  }
  return line[line.length - 1];
}

export function sliceLine(line: Line, from: number, to: number): Line {
  let passed = 0;
  const inner = line.slice(0, -1).filter((position, i) => {
    if (i > 0) passed += metersBetween(line[i - 1], position);
    return i > 0 && passed > from && passed < to;
  });
  return [positionAt(line, from), ...inner, positionAt(line, to)];
}

/** Offsets that were measured on the road can be longer than the straight line: they then shrink to fit. */
export function trimLine(line: Line, startMeters: number, endMeters: number): Line {
  if (startMeters + endMeters === 0) return line;
  const meters = lineMeters(line);
  const shrink = startMeters + endMeters < meters ? 1 : (0.9 * meters) / (startMeters + endMeters);
  return sliceLine(line, startMeters * shrink, meters - endMeters * shrink);
}

export function geometryOfPoints(positions: number[][]): IncidentGeometry | undefined {
  if (positions.length === 0) return undefined;
  return positions.length === 1
    ? {type: 'Point', coordinates: positions[0]}
    : {type: 'MultiPoint', coordinates: positions};
}

/** Lines are cut at the antimeridian, as GeoJSON asks. Those of one position count only where there are no others. */
export function geometryOfLines(lines: Line[]): IncidentGeometry | undefined {
  const pieces = lines.filter(line => line.length > 1).flatMap(cutAtAntimeridian);
  if (pieces.length === 0) return geometryOfPoints(lines.flat());
  return pieces.length === 1
    ? {type: 'LineString', coordinates: pieces[0]}
    : {type: 'MultiLineString', coordinates: pieces};
}

function cutAtAntimeridian(line: Line): Line[] {
  const pieces = [[line[0]]];
  for (let i = 1; i < line.length; i++) {
    const [[lng, lat], [toLng, toLat]] = [line[i - 1], line[i]];
    if (Math.abs(toLng - lng) > 180) {
      const edge = Math.sign(lng) * 180;
      const [latAtEdge] = rounded([lat + (toLat - lat) * ((edge - lng) / wrapDegrees(toLng - lng) || 0)]);
      if (lng !== edge) pieces[pieces.length - 1].push([edge, latAtEdge]);
      pieces.push(toLng === -edge ? [] : [[-edge, latAtEdge]]);
    }
    pieces[pieces.length - 1].push(line[i]);
  }
  return pieces.filter(piece => piece.length > 1);
}
