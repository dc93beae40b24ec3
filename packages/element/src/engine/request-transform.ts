import {outcomeOf} from '@traffic-map/io/pending-calls';
import type {RequestKind, RequestResolver} from '@traffic-map/io/request';
import type {EngineLink} from './engine-link.ts';

type Transformed = {url?: string | URL; headers?: HeadersInit; credentials?: RequestCredentials} | string | undefined;

/** Changes a request before it is made. Whatever the answer leaves out stays as it was. */
export type TransformRequest = (url: string, kind: RequestKind) => Transformed | Promise<Transformed>;

/** Gives the `transformRequest` that the element has at the time its say. */
export function requestResolver(host: HTMLElement & {transformRequest?: TransformRequest | null}): RequestResolver {
  return async (url, kind) => {
    const answer = await host.transformRequest?.(url, kind);
    const changes = typeof answer === 'string' ? {url: answer} : answer;
    return {
      url: new URL(changes?.url ?? url, host.baseURI).href,
      headers: changes?.headers && Object.fromEntries(new Headers(changes.headers)),
      credentials: changes?.credentials,
    };
  };
}

/** Answers the worker's questions about its requests. */
export function answerRequests(link: EngineLink, resolve: RequestResolver) {
  let openings = 0;
  link.on('opened', () => openings++);
  link.on('resolve-request', async ({call, url, kind}) => {
    const opening = openings;
    const outcome = await outcomeOf('transform-failed', () => resolve(url, kind));
    // After a reopening the same number means another request, which must not get this one's headers.
    if (opening === openings) link.send({type: 'request-resolved', call, outcome});
  });
}
