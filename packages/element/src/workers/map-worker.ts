/** The render worker and the tile worker in one script, for the build whose workers are not split into chunks. */
import {RenderService, serveTiles} from './core.ts';

let service: RenderService | undefined;

addEventListener('message', event => {
  if (event.data instanceof MessagePort) return serveTiles(event.data);
  service ??= new RenderService(message => postMessage(message));
  service.receive(event.data);
});
