import {executeServerCommand} from '@web/test-runner-commands';
import {plainStyle} from './features.js';
import {createMap} from './map.js';

const commands = [];

afterEach(() => Promise.all(commands.splice(0).map(command => command({closes: true}))));

/**
 * The demo's simulator, on another origin, until the test ends. It has no city: `bodies` says what to answer for
 * `flow`, `incidents`, `details`, `details4`, `viewport` and `style`, each as a reply of server.js. A header that is
 * null is left out. Unless told otherwise, answers are `no-cache` and have an ETag.
 */
export async function simulate(bodies = {}) {
  const name = crypto.randomUUID();
  const command = payload => executeServerCommand('simulator', {name, ...payload});
  const {origin} = await command({bodies});
  commands.push(command);
  const requests = async kind => (await command()).requests.filter(each => !kind || each.kind === kind);
  const mapOn = options => createMap({style: plainStyle('#FFFFFF'), 'api-key': 'demo', 'api-base': origin, ...options});
  return {
    origin,
    set: changed => command({bodies: changed}),
    /** A status code, `hang`, `drop`, `corrupt` or `none`. */
    fail: fault => command({fault: String(fault)}),
    /** So far, as `{kind, method, path, query, headers, ms, status}`. */
    requests,
    createMap: mapOn,
    /** A white map that uses this simulator, once it is idle. */
    async mountMap(options) {
      const map = mapOn(options);
      await map.whenIdle();
      return map;
    },
  };
}
