/** All that the workers need before the first picture. The build keeps it in one file. */
export {RenderService} from '@traffic-map/render/render-service';
export {serveTiles} from '@traffic-map/tiles/worker/serve-tiles';
