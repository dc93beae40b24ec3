/** The entry `traffic-map/feeds`. */
export type {Incident, IncidentProperties} from '../incidents/incident.ts';
export type {FeedInput} from './feed-bytes.ts';
export type {FeedRecord, FeedSink} from './feed-record.ts';
export {incidentsAt} from './incidents-at.ts';
export {Locator, type LocatorOptions} from './locate/locator.ts';
export {type ReadOptions, streamFeed} from './read-feed.ts';
export {readFeed, type Snapshot} from './snapshot.ts';
export {readTmcFiles, readTmcZip} from './tmc/read-tmc.ts';
