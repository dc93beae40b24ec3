export type RequestKind = 'style' | 'source' | 'tile' | 'glyphs' | 'sprite' | 'image' | 'video' | 'font';

export interface ResourceRequest {
  url: string;
  headers?: Record<string, string>;
  credentials?: RequestCredentials;
}

/** Gives the page's `transformRequest` its say on a URL. */
export type RequestResolver = (url: string, kind: RequestKind) => Promise<ResourceRequest>;
