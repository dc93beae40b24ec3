import {once} from 'node:events';
import {MapError, messageOf} from '@traffic-map/io/map-error';
import {type Command, numberOption, onlyOne, readArguments, UsageError} from '../command.ts';
import {CREDENTIAL_HELP, CREDENTIAL_OPTIONS, readCredentials} from '../credentials.ts';
import {FEED_HELP, FEED_OPTIONS, openFeedOptions} from '../feed-options.ts';
import {feedOrigin} from '../feed-origin.ts';
import {say} from '../terminal.ts';
import {Poller} from './poller.ts';
import {createRelayServer} from './relay-server.ts';

const DAY_SECONDS = 86_400;

const help = `Usage: traffic-map relay URL [OPTIONS]

Polls the feed at URL (or TRAFFIC_MAP_UPSTREAM, or a file), locates its incidents once, and serves
them to <incident-feed src="http://HOST:PORT/">. The last good snapshot stays through an outage.

  --port PORT      Default 8787; 0 takes any that is free
  --host HOST      Default 127.0.0.1. To serve others, put nginx or a CDN in front
  --refresh S      Seconds between polls (default 60)
  --stale-after S  Seconds of outage after which /health answers 503 (default 600)
  --origin ORIGIN  A site whose pages may read the relay; may be repeated (default: any)
${FEED_HELP}

${CREDENTIAL_HELP}

Routes: /, /tiles/{z}/{x}/{y}.json, /incidents.json, /health
`;

const OPTIONS = {
  ...FEED_OPTIONS,
  ...CREDENTIAL_OPTIONS,
  port: {type: 'string', default: '8787'},
  host: {type: 'string', default: '127.0.0.1'},
  refresh: {type: 'string', default: '60'},
  'stale-after': {type: 'string', default: '600'},
  origin: {type: 'string', multiple: true},
} as const;

async function run(args: string[]): Promise<number> {
  const {values, positionals} = readArguments(args, OPTIONS);
  const upstream = onlyOne('URL', positionals.length > 0 ? positionals : [process.env.TRAFFIC_MAP_UPSTREAM]);
  if (upstream === '-') throw new UsageError('a relay cannot poll standard input');
  // Node takes an empty host for every interface.
  if (values.host === '') throw new UsageError('--host is empty');
  const port = numberOption('port', values.port, 0, 65_535);
  const refreshSeconds = numberOption('refresh', values.refresh, 0.1, DAY_SECONDS, 'any');
  const staleAfterMs = 1000 * numberOption('stale-after', values['stale-after'], 0, DAY_SECONDS, 'any');
  const origin = feedOrigin(upstream, await readCredentials(values), {followsRedirects: false});

  const log = (line: string) => say(`${new Date().toISOString()} ${line}`);
  const poller = new Poller(origin, {...(await openFeedOptions(values)), refreshMs: refreshSeconds * 1000, log});
  const origins = values.origin?.map(each => each.replace(/\/$/, '')) ?? ['*'];
  const server = createRelayServer(poller, {origins, staleAfterMs, maxAgeSeconds: Math.ceil(refreshSeconds / 2)});
  try {
    await once(server.listen(port, values.host), 'listening');
  } catch (error) {
    throw new MapError('cannot-listen', `cannot listen on ${values.host}, port ${port}: ${messageOf(error)}`);
  }
  const address = server.address();
  const host = values.host.includes(':') ? `[${values.host}]` : values.host;
  say(`Relaying ${origin.name} at http://${host}:${typeof address === 'object' ? address?.port : port}/`);

  const stopping = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stopping.abort());
  await poller.run(stopping.signal);
  server.close();
  server.closeAllConnections();
  return 0;
}

export const relay: Command = {help, run};
