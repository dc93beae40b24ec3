import type {ReadLiveTile} from './live-tiles.ts';
import {MapWorker} from './map-worker.ts';
import type {FromTileWorker, ToTileWorker} from './tile-messages.ts';

/** Works for the render worker at the other end of the port, for any number of maps. */
export function serveTiles(port: MessagePort, loadLiveReader: () => Promise<ReadLiveTile>) {
  const maps = new Map<number, MapWorker>();
  port.onmessage = ({data: message}: MessageEvent<ToTileWorker>) => {
    const {map} = message;
    // An answer may still arrive for a map that has closed.
    if (message.type === 'answer' && !maps.has(map)) return;
    const worker =
      maps.get(map) ??
      new MapWorker((reply, transfer = []) => {
        port.postMessage({...reply, map} satisfies FromTileWorker, transfer);
      }, loadLiveReader);
    if (message.type === 'close') maps.delete(map);
    else maps.set(map, worker);
    worker.receive(message);
  };
}
