import {RenderService} from '@traffic-map/render/render-service';

const service = new RenderService(message => postMessage(message));
addEventListener('message', event => service.receive(event.data));
