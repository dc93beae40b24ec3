import type {Report} from '@traffic-map/io/map-error';
import type {OpenLrReference} from '@traffic-map/openlr/codec/read-xml';
import type {RoadNetwork} from '@traffic-map/openlr/roads/graph';
import {createIncident, type Incident, type IncidentGeometry, type Located} from '../../incidents/incident.ts';
import type {FeedRecord, Place} from '../feed-record.ts';
import type {TmcTable} from '../tmc/tmc-table.ts';
import {geometryOfLines, type Line} from './lines.ts';
import {MatchCache} from './match-cache.ts';
import {inMapOrder} from './match-order.ts';
import {freeGeometry, straightLine} from './openlr-shapes.ts';

/** So that tiles download side by side. */
const MATCHES_AT_ONCE = 8;
/** Then other work gets a turn, such as a relay's requests. */
const MATCHES_IN_A_ROW = 250;

export interface LocatorOptions {
  /** Without roads, OpenLR locations are approximate. */
  roads?: RoadNetwork;
  /** Without a table, ALERT-C locations have no place. */
  tmc?: TmcTable;
  /** Hears of roads that fail to load, and of codes that the table lacks. */
  report?: Report;
}

interface Found {
  geometry: IncidentGeometry | null;
  located: Located;
}

/** Puts the records of a feed on the map. Keep one for each feed: it remembers its matches. */
export class Locator {
  #matches?: MatchCache;
  #tmc?: TmcTable;
  #report: Report;

  constructor({roads, tmc, report = () => {}}: LocatorOptions = {}) {
    this.#matches = roads && new MatchCache(roads, report);
    this.#tmc = tmc;
    this.#report = report;
  }

  /** The incidents of one snapshot, in the order of its records. */
  async locate(records: FeedRecord[], onProgress?: (done: number, total: number) => void): Promise<Incident[]> {
    await this.match(this.startSnapshot(records), onProgress);
    return records.map(record => this.incidentOf(record));
  }

  /** The locations that have yet to be matched. Matches that neither this snapshot nor the last has used are forgotten. */
  startSnapshot(records: FeedRecord[]): OpenLrReference[] {
    this.#matches?.startSnapshot();
    return inMapOrder(records.flatMap(record => this.unmatchedIn(record)));
  }

  unmatchedIn({place, predictionPlace}: FeedRecord): OpenLrReference[] {
    const matches = this.#matches;
    if (!matches) return [];
    const references = [...(hasOwnShape(place) ? [] : (place.openlr ?? [])), ...(predictionPlace?.openlr ?? [])];
    return references.filter(reference => 'points' in reference.location && matches.get(reference) === undefined);
  }

  async match(references: OpenLrReference[], onProgress?: (done: number, total: number) => void) {
    for (let start = 0; start < references.length; start += MATCHES_IN_A_ROW) {
      if (start > 0) await new Promise(resolve => setTimeout(resolve));
      const queue = references.slice(start, start + MATCHES_IN_A_ROW).values();
      const work = async () => {
        for (const reference of queue) await this.#matches?.match(reference);
      };
      await Promise.all(Array.from({length: MATCHES_AT_ONCE}, work));
      onProgress?.(Math.min(references.length, start + MATCHES_IN_A_ROW), references.length);
    }
  }

  /** The record as an incident, with what has been matched so far. */
  incidentOf({properties, place, predictionPlace}: FeedRecord): Incident {
    const {geometry, located} = this.#find(place, properties.id);
    const predicted = predictionPlace && this.#find(predictionPlace, properties.id).geometry;
    const path =
      predicted?.type === 'MultiLineString'
        ? predicted.coordinates.flat()
        : predicted?.type === 'LineString'
          ? predicted.coordinates
          : undefined;
    return createIncident(geometry, {
      ...properties,
      located,
      openlr: properties.openlr ?? place.openlr?.[0].code,
      predictionPath: properties.predictionPath ?? path,
    });
  }

  /** The best of the ways in which the place is given. */
  #find(place: Place, id: string): Found {
    const as = (located: Located, geometry?: IncidentGeometry) => geometry && {geometry, located};
    const references = place.openlr ?? [];
    const onRoads = references.flatMap(({location}) => ('points' in location ? [location] : []));
    const matched = references.flatMap(reference =>
      'points' in reference.location ? [this.#matches?.get(reference)] : [],
    );
    const allMatched = matched.every((line): line is Line => Boolean(line));
    const free = references.map(({location}) => ('points' in location ? undefined : location)).find(Boolean);
    return (
      as('matched', allMatched && !hasOwnShape(place) ? geometryOfLines(matched) : undefined) ??
      as(place.located ?? 'coordinates', place.geometry) ??
      as('approximate', geometryOfLines(onRoads.map((location, i) => matched[i] ?? straightLine(location)))) ??
      as('coordinates', free && freeGeometry(free)) ??
      as('approximate', this.#fromTable(place, id)) ??
      as('coordinates', place.display && {type: 'Point', coordinates: place.display}) ?? {
        geometry: null,
        located: 'none',
      }
    );
  }

  #fromTable({alertC = []}: Place, id: string): IncidentGeometry | undefined {
    const lines = alertC.flatMap(location => {
      const found = this.#tmc?.lineOf(location);
      if (typeof found === 'string')
        this.#report({code: 'not-in-table', message: `record ${JSON.stringify(id)}: ${found}`});
      return Array.isArray(found) ? [found] : [];
    });
    return geometryOfLines(lines);
  }
}

/** A line that the source drew itself is better than any match. Two ends, or a point, are not. */
function hasOwnShape({geometry, located}: Place): boolean {
  if (!geometry || located === 'approximate' || geometry.type === 'Point' || geometry.type === 'MultiPoint')
    return false;
  return geometry.type !== 'LineString' || geometry.coordinates.length > 2;
}
