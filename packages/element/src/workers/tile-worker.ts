import {serveTiles} from './core.ts';

addEventListener('message', event => serveTiles(event.ports[0]), {once: true});
