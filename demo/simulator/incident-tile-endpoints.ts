/** Vector incident tiles: Orbis versions 1 and 2, and version 4. */
import type {Feature} from 'geojson';
import {boxesOverlap, headingDegrees, lastPoint, type Point} from '../geometry/plane.ts';
import type {TileId} from '../geometry/tile-grid.ts';
import {
  CATEGORY_NAMES,
  type CityIncidents,
  isoTime,
  MAGNITUDE_NAMES,
  type SimulatedIncident,
} from './city-incidents.ts';
import {clusterIcon, clustersOf} from './incident-clusters.ts';
import {readAttribute, readList, readTile} from './request-values.ts';
import {v4RoadTags} from './road-categories.ts';
import {type Endpoint, TILE_PATH} from './tomtom-route.ts';
import {boxWithMargin, onlyTags, tagged, type Tags, vectorTile} from './vector-tile.ts';

const DEFAULT_TAGS = ['icon_category', 'magnitude_of_delay', 'left_hand_traffic', 'road_category', 'road_subcategory'];
const ON_REQUEST =
  'description id part_of_two_way_road start_time end_time probability_of_occurrence average_speed_kmph';
const SHARED_TAGS = [...DEFAULT_TAGS, ...ON_REQUEST.split(' ')];

const point = (coordinates: Point, tags: Tags) => tagged({type: 'Point', coordinates}, tags);
const tube = ({line}: SimulatedIncident, tags: Tags) =>
  line.length > 1 ? tagged({type: 'LineString', coordinates: line}, tags) : [];

export function incidentTileEndpoints(incidents: CityIncidents): Endpoint[] {
  function within(tile: TileId, seconds: number): SimulatedIncident[] {
    return incidents.at(seconds).filter(({box}) => boxesOverlap(box, boxWithMargin(tile)));
  }

  function orbisTile(tile: TileId, seconds: number, wanted: string[], spellsNames: boolean) {
    const shown = within(tile, seconds);
    const tagsOf = (incident: SimulatedIncident) => onlyTags(orbisTags(incident, spellsNames), wanted);
    const layers = {
      'Traffic incident flow': shown.flatMap(incident => tube(incident, tagsOf(incident))),
      'Traffic incident points': shown.map(incident => point(incident.line[0], tagsOf(incident))),
    };
    return vectorTile(layers, tile);
  }

  return [
    {
      path: new RegExp(`^/maps/orbis/traffic/tile/incidents/${TILE_PATH}\\.([^/]+)$`),
      apiVersion: '1',
      answer({groups: [z, x, y, format], parameters, seconds}) {
        const tags = readList('tags', parameters.get('tags'), [...SHARED_TAGS, 'delay']) ?? DEFAULT_TAGS;
        return orbisTile(readTile(z, x, y, format), seconds, tags, false);
      },
    },
    {
      path: new RegExp(`^/maps/orbis/traffic/incidents/vector/tile/${TILE_PATH}$`),
      apiVersion: '2',
      answer({groups: [z, x, y], parameters, seconds}) {
        const tags =
          readAttribute(parameters, 'tags', [...SHARED_TAGS, 'delay_in_seconds', 'point_type']) ?? DEFAULT_TAGS;
        return orbisTile(readTile(z, x, y), seconds, [...tags, 'id'], true);
      },
    },
    {
      path: new RegExp(`^/traffic/map/4/tile/incidents/${TILE_PATH}\\.([^/]+)$`),
      modelIn: ({parameters}) => parameters.get('t'),
      answer({groups: [z, x, y, format], seconds}) {
        const tile = readTile(z, x, y, format);
        const shown = within(tile, seconds);
        const layers = {
          'Traffic incident flow': shown.flatMap(each =>
            tube(each, {...v4RoadTags(each.road), magnitude: each.magnitude, id: each.id}),
          ),
          'Traffic incident POI': clustersOf(shown, tile.z).flatMap(v4Points),
        };
        return vectorTile(layers, tile);
      },
    },
  ];
}

function eventTags({events}: SimulatedIncident, spellsNames = false): Tags {
  const entries = events.flatMap(({icon, description}, index) => [
    [`icon_category_${index}`, spellsNames ? CATEGORY_NAMES[icon] : icon],
    [`description_${index}`, description],
  ]);
  return Object.fromEntries(entries);
}

function orbisTags(incident: SimulatedIncident, spellsNames: boolean): Tags {
  const {id, road, magnitude, delaySeconds} = incident;
  return {
    ...eventTags(incident, spellsNames),
    id,
    magnitude_of_delay: spellsNames ? MAGNITUDE_NAMES[magnitude] : magnitude,
    road_category: road.category,
    road_subcategory: road.subcategory,
    part_of_two_way_road: road.twoWay || undefined,
    delay: delaySeconds,
    delay_in_seconds: delaySeconds,
    start_time: isoTime(incident.startSeconds),
    end_time: isoTime(incident.endSeconds),
    probability_of_occurrence: 'certain',
    point_type: 'start_point',
  };
}

function v4Points(members: SimulatedIncident[], number: number): Feature[] {
  const clustered = members.length > 1 ? number : undefined;
  const points = members.flatMap(incident => {
    const {id, line, road, magnitude, delaySeconds: delay} = incident;
    const tags = {
      ...v4RoadTags(road),
      ...eventTags(incident),
      id,
      magnitude,
      delay,
      end_date: isoTime(incident.endSeconds),
      clustered,
    };
    if (line.length === 1) return point(line[0], {...tags, poi_type: 'standalone_poi'});
    const end = lastPoint(line);
    const heading = headingDegrees(line[line.length - 2], end);
    return [point(line[0], {...tags, poi_type: 'start_poi'}), point(end, {...tags, poi_type: 'end_poi', heading})];
  });
  if (clustered === undefined) return points;
  const magnitude = Math.max(...members.map(each => each.magnitude));
  const tags = {cluster_id: number, cluster_size: members.length, icon_category: clusterIcon(members), magnitude};
  return [...points, point(members[0].line[0], tags)];
}
