import {executeServerCommand} from '@web/test-runner-commands';

/**
 * A loopback server of the test's own. `routes` maps a path, or a template ending in `/{z}/{x}/{y}` and any extension,
 * to a reply. Other paths give 404. A reply has one body:
 *
 * - `layers`: `{name: [GeoJSON features]}`, cut into a vector tile, with `extent` and `buffer` if given
 * - `json`, `text` or `base64` (byte ranges are honoured)
 * - `bombMegabytes`: gzip that unpacks to `text` and this much white space
 *
 * or fails: `drop` breaks the connection at once, and `cutAt` after that many bytes. It may have
 * any of `status`, `headers`, `gzip` (the body itself), `delayMs`, and `hold`, which keeps requests waiting until
 * the route is set again.
 */
export async function serve(routes = {}) {
  const name = crypto.randomUUID();
  const command = payload => executeServerCommand('mock', {name, ...payload});
  await command({routes});
  return {
    url: (path = '') => `${location.origin}/mock/${name}${path}`,
    /** Adds or replaces routes. */
    set: changed => command({routes: changed}),
    /** The requests so far under `prefix`, as `{path, query, headers, aborted}`, once there are `atLeast` that many. */
    requests: (prefix = '', {atLeast = 0} = {}) => command({prefix, atLeast}),
  };
}
