export type RequestKind = 'style' | 'source' | 'tile' | 'glyphs' | 'sprite' | 'image' | 'video' | 'font';

export interface ResourceRequest {
  url: string;
  headers?: Record<string, string>;
  credentials?: RequestCredentials;
}

/** Gives the page's `transformRequest` its say on a URL. */
export type RequestResolver = (url: string, kind: RequestKind) => Promise<ResourceRequest>;

/** The same for a request that has headers of its own. The page's win. */
export async function resolveRequest({url, headers}: ResourceRequest, kind: RequestKind, resolve: RequestResolver) {
  const changed = await resolve(url, kind);
  return {...changed, headers: {...headers, ...changed.headers}};
}
