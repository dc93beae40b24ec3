/** Everything that a map's page and its feed worker say to each other. */
import type {Bounds} from '@traffic-map/geo/bounds';
import type {Problem} from '@traffic-map/io/map-error';
import type {Outcome} from '@traffic-map/io/pending-calls';
import type {RequestKind, ResourceRequest} from '@traffic-map/io/request';
import type {VectorSourceInUse} from '@traffic-map/style/vector-sources';
import type {Incident} from '../../incidents/incident.ts';
import type {FeedFormat} from '../feed-formats.ts';

/** The URL of a `roads` attribute, or else the vector sources of the map. */
export type RoadsSetting = string | VectorSourceInUse[];

/** URLs are absolute. */
export interface FeedSettings {
  src: string;
  format?: FeedFormat;
  proto?: string;
  tmc?: string;
}

/** Each is answered once what is in view has been shown. `feed` numbers one setting of one element. */
export type FeedQuestion =
  | {type: 'load'; feed: number; settings: FeedSettings; roads: RoadsSetting; bounds: Bounds}
  | {type: 'view'; feed: number; bounds: Bounds}
  | {type: 'roads'; feed: number; roads: RoadsSetting}
  | {type: 'locate'; code: string; roads: RoadsSetting};

export interface FeedAnswer {
  freshForMs?: number;
  /** For `locate`. */
  incident?: Incident;
}

export type ToFeedWorker =
  | (FeedQuestion & {call: number})
  /** `abort` ends the download under way; `close` also forgets the feed. */
  | {type: 'abort' | 'close'; feed: number}
  | {type: 'request-resolved'; call: number; outcome: Outcome<ResourceRequest>};

export type FeedNews = {type: 'incidents'; incidents: Incident[]; time?: string} | {type: 'problem'; problem: Problem};

export type FromFeedWorker =
  | (FeedNews & {feed: number})
  /** Goes before the list of the next `incidents`. The page stands still while it takes in a message, so each is short. */
  | {type: 'batch'; incidents: Incident[]}
  | {type: 'answer'; call: number; outcome: Outcome<FeedAnswer>}
  | {type: 'resolve-request'; call: number; url: string; kind: RequestKind};
