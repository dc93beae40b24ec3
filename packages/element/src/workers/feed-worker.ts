import {FeedService} from '@traffic-map/traffic/feeds/live/feed-service';

const service = new FeedService(message => postMessage(message));
addEventListener('message', event => void service.receive(event.data));
