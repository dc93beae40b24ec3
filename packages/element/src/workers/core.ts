/** All that the workers need before the first picture. The build keeps it in one file. */
import {serveTiles as serve} from '@traffic-map/tiles/worker/serve-tiles';

export {RenderService} from '@traffic-map/render/render-service';

/** The tile code knows nothing of traffic, so it is handed the reader of TomTom's tiles. */
export function serveTiles(port: MessagePort) {
  serve(port, async () => (await import('@traffic-map/traffic/tomtom/traffic-tile')).readTrafficTile);
}
