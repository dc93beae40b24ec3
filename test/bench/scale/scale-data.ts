import {growBox} from '../../../demo/geometry/plane.ts';
import {tileKey, tilesInBox} from '../../../demo/geometry/tile-grid.ts';
import {contentReply, type Route} from '../../../demo/server/route.ts';
import {asDetails, asFeed, asTile, simulatedIncident} from '../simulated-incidents.ts';
import {CAMERA, IN_VIEW, type Kind, PIXEL, REGION, simulatedRoads} from './kinds.ts';

/** What the page downloads under `/data/`. It is worked out ahead, since the server shares the machine with the browser. */
export class ScaleData {
  #files = new Map<string, Uint8Array | string>();

  readonly route: Route = ({url: {pathname}}) => {
    if (!pathname.startsWith('/data/')) return undefined;
    const file = this.#files.get(/\d+\/\d+\/\d+(?=\.pbf$)/.exec(pathname)?.[0] ?? 'whole');
    return file === undefined
      ? {status: 204}
      : contentReply(typeof file === 'string' ? 'application/json' : 'image/pbf', file);
  };

  /** Each revision differs from the others in one feature or incident. */
  prepare(kind: Kind, count: number, revision: number) {
    this.#files = new Map();
    if (kind === 'geojson-url') {
      const roads = simulatedRoads(count, REGION);
      roads.features[0].properties.name += revision;
      this.#files.set('whole', JSON.stringify(roads));
    }
    if (!kind.startsWith('incident')) return;
    const incidents = Array.from({length: count}, (_, number) => simulatedIncident(number, IN_VIEW));
    incidents[0].delay += revision;
    if (kind === 'incident-details') this.#files.set('whole', asDetails(incidents));
    else if (kind === 'incident-feed') this.#files.set('whole', asFeed(incidents));
    else {
      for (const tile of tilesInBox(growBox(IN_VIEW, 32 * PIXEL), CAMERA.zoom)) {
        this.#files.set(tileKey(tile), asTile(incidents, tile));
      }
    }
  }
}
