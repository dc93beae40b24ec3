import {serveTiles} from '@traffic-map/tiles/worker/serve-tiles';

addEventListener('message', event => serveTiles(event.ports[0]), {once: true});
