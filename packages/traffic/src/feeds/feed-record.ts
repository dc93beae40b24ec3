import type {Problem} from '@traffic-map/io/map-error';
import type {OpenLrReference} from '@traffic-map/openlr/codec/read-xml';
import type {AlertCLocation, IncidentGeometry, IncidentProperties, Located} from '../incidents/incident.ts';

/** Every way in which a record says where it is. */
export interface Place {
  geometry?: IncidentGeometry;
  /** How `geometry` came about, if the source did not simply give it. */
  located?: Located;
  /** The parts of the place. */
  openlr?: OpenLrReference[];
  alertC?: AlertCLocation[];
  /** `[lng, lat]` for an icon, as a last resort. */
  display?: number[];
}

/** An incident that has been read, and not yet put on the map. */
export interface FeedRecord {
  properties: Omit<IncidentProperties, 'located'>;
  place: Place;
  predictionPlace?: Place;
}

export interface FeedInfo {
  /** When the snapshot was made, in ISO 8601. */
  time?: string;
  mapVersion?: string;
}

/** Where a reader puts what it finds. */
export interface FeedSink {
  record(record: FeedRecord): void;
  /** The code is `bad-record` for a record that is lost, and `bad-value` for one that only loses a property. */
  problem(problem: Problem): void;
  info(info: FeedInfo): void;
}
