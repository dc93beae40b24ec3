/**
 * All that the workers need before the first picture, in one script, so that nothing else has to arrive before they
 * start. A worker that is handed a port serves tiles on it, and any other is the render worker.
 */
import {RenderService} from '@traffic-map/render/render-service';
import {serveTiles} from '@traffic-map/tiles/worker/serve-tiles';

/** The tile code knows nothing of traffic, so it is handed the reader of TomTom's tiles. */
const loadTrafficReader = async () => (await import('@traffic-map/traffic/tomtom/traffic-tile')).readTrafficTile;

let service: RenderService | undefined;

addEventListener('message', event => {
  if (event.data instanceof MessagePort) return serveTiles(event.data, loadTrafficReader);
  service ??= new RenderService(message => postMessage(message));
  service.receive(event.data);
});
