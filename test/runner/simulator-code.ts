/** One entry, so that the runner loads each of these modules once. */
export {serve} from '../../demo/server/serve.ts';
export {simulatorEndpoints} from '../../demo/simulator/endpoints.ts';
export {Faults} from '../../demo/simulator/faults.ts';
export {tomtomRoute} from '../../demo/simulator/tomtom-route.ts';
