import {RenderService} from './core.ts';

const service = new RenderService(message => postMessage(message));
addEventListener('message', event => service.receive(event.data));
