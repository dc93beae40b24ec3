/** Turns OpenStreetMap ways into the long roads that queues run along. */
import {groupBy} from '../geometry/group-by.ts';
import {joinLines} from '../geometry/join-lines.ts';
import {between, boxAround, distanceMeters, pointKey, type Box, type Line} from '../geometry/plane.ts';
import type {OsmElement, Tags} from '../osm/read-extract.ts';
import {isOneWay, lineOfTravel} from '../osm/road-tags.ts';
import {isRoadCategory, type RoadCategory} from './road-categories.ts';

const SHARPEST_TURN_DEGREES = 45;
const SHORTEST_SECTION_METERS = 40;
const LONGEST_SECTION_METERS = 160;
const STREETS = ['unclassified', 'residential', 'living_street'];
const SERVICES: Partial<Record<string, string>> = {parking_aisle: 'parking', driveway: 'driveway'};

export interface RoadKind {
  category: RoadCategory;
  subcategory?: string;
  twoWay: boolean;
}

/** A stretch with one speed in each direction. */
export interface Section {
  line: Line;
  meters: number;
  /** The name of a street that meets the road at its start. */
  crossing?: string;
}

export interface Road extends RoadKind {
  box: Box;
  /** End to end, in the direction of travel if the road is one-way. */
  sections: Section[];
}

export function buildRoads(ways: OsmElement<Line>[]): Road[] {
  const drivable = ways.flatMap(way => {
    const kind = roadKind(way.tags);
    return kind ? [{kind, line: lineOfTravel(way)}] : [];
  });
  const visits = groupBy(
    drivable.flatMap(way => way.line),
    pointKey,
  );
  const junctions = new Set([...visits].filter(([, points]) => points.length > 1).map(([key]) => key));

  const named = ways
    .filter(way => way.tags.name)
    .flatMap(way => lineOfTravel(way).map(point => ({point, name: way.tags.name})));
  const namesAt = groupBy(named, ({point}) => pointKey(point));
  function withCrossing(section: Section): Section {
    const [start, ...onward] = section.line.map(point => namesAt.get(pointKey(point))?.map(({name}) => name) ?? []);
    const crossing = start.find(name => !onward.some(names => names.includes(name)));
    return crossing ? {...section, crossing} : section;
  }

  return [...groupBy(drivable, way => JSON.stringify(way.kind)).values()].flatMap(group => {
    const {kind} = group[0];
    const rules = {directed: !kind.twoWay, maxTurnDegrees: SHARPEST_TURN_DEGREES};
    const lines = group.map(way => way.line);
    return joinLines(lines, rules).map(line => ({
      ...kind,
      box: boxAround(line),
      sections: divide(line, junctions).map(withCrossing),
    }));
  });
}

function roadKind(tags: Tags): RoadKind | undefined {
  const {highway = '', service = ''} = tags;
  const twoWay = !isOneWay(tags);
  if (STREETS.includes(highway)) return {category: 'street', subcategory: highway, twoWay};
  if (highway === 'service') return {category: highway, subcategory: SERVICES[service], twoWay};
  return isRoadCategory(highway) ? {category: highway, twoWay} : undefined;
}

/** Sections end at junctions, and also between them where those are far apart. */
function divide(line: Line, junctions: Set<string>): Section[] {
  const sections: Section[] = [];
  let section: Section = {line: [line[0]], meters: 0};
  for (let i = 1; i < line.length; i++) {
    const meters = distanceMeters(line[i - 1], line[i]);
    const steps = Math.ceil(meters / LONGEST_SECTION_METERS);
    for (let step = 1; step <= steps; step++) {
      const point = step === steps ? line[i] : between(line[i - 1], line[i], step / steps);
      section.line.push(point);
      section.meters += meters / steps;
      const enough = junctions.has(pointKey(point)) ? SHORTEST_SECTION_METERS : LONGEST_SECTION_METERS * 0.75;
      if (section.meters < enough) continue;
      sections.push(section);
      section = {line: [point], meters: 0};
    }
  }
  return section.line.length > 1 ? [...sections, section] : sections;
}
