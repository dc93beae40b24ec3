import {IncidentListElement, OPEN_LIST} from '../traffic/incidents/incident-list-element.ts';
import type {ListHost, ListSource} from '../traffic/incidents/list-source.ts';
import type {Given} from '../traffic/traffic-part.ts';

/**
 * `<incident-feed>`: the incidents of a DATEX II, protobuf or GeoJSON feed, of a list of OpenLR codes, or of a relay.
 * @fires traffic-update, incident-select, map-error
 */
export class IncidentFeedElement extends IncidentListElement {
  static override properties = {src: {}, format: {}, proto: {}, tmc: {}, roads: {}, time: {}};

  /** The URL of the feed or relay. */
  declare src?: Given<URL>;
  /** `datex2`, `protobuf`, `geojson` or `openlr`. Without it, the content tells. */
  declare format?: Given<string>;
  /** The URL of the `.proto` file that a binary protobuf feed needs. */
  declare proto?: Given<URL>;
  /** The URL of a TMC location table: a zip file, or a folder if it ends in a slash. */
  declare tmc?: Given<URL>;
  /** What to match OpenLR onto in place of the basemap: GeoJSON, a tile template, TileJSON, PMTiles, or `none`. */
  declare roads?: Given<URL>;
  /** Shows what is planned and predicted for this moment, given in ISO 8601. Without it, what has begun is shown. */
  declare time?: Given<Date>;

  override async [OPEN_LIST](host: ListHost): Promise<ListSource> {
    const {FeedSource} = await import('./feed-source.ts');
    return new FeedSource(this, host);
  }
}
