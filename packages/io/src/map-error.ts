const SECRET_PARAMETER = /([?&](?:[\w.-]*(?:key|token|secret|password|signature)|sig|auth)=)[^&#\s"']*/gi;
/** TomTom's bulk feeds take the key in the path, after the service and the product. */
const KEY_IN_PATH = /(\/tsq\/[^/\s]+\/[^/\s]+\/)[^/\s]+(?=\/)/g;
const USER_AND_PASSWORD = /(\bhttps?:\/\/)[^/@\s]+@/gi;

/** An error as plain data, which can cross threads and become the detail of a `map-error` event. */
export interface Problem {
  /** Stable and in kebab case, such as `bad-layer`. */
  code: string;
  message: string;
  url?: string;
  status?: number;
  /** How long the server asked to be left alone. */
  retryAfterMs?: number;
}

export type Report = (problem: Problem) => void;

/** An error that is meant for the page's developer: its message names the cause and the place, and never a key. */
export class MapError extends Error {
  readonly url?: string;
  readonly status?: number;
  readonly retryAfterMs?: number;

  constructor(
    readonly code: string,
    message: string,
    {url, status, retryAfterMs}: Omit<Problem, 'code' | 'message'> = {},
  ) {
    super(withoutSecrets(message));
    this.url = url && withoutSecrets(url);
    this.status = status;
    this.retryAfterMs = retryAfterMs;
  }
}

export function withoutSecrets(text: string): string {
  return text.replace(SECRET_PARAMETER, '$1…').replace(KEY_IN_PATH, '$1…').replace(USER_AND_PASSWORD, '$1');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Whatever was thrown, as a problem. `code` is for errors that bring none; `place` goes before the message. */
export function toProblem(error: unknown, code: string, place?: string): Problem {
  const message = withoutSecrets(place ? `${place}: ${messageOf(error)}` : messageOf(error));
  if (!(error instanceof MapError)) return {code, message};
  const {url, status, retryAfterMs} = error;
  const known = Object.entries({url, status, retryAfterMs}).filter(([, value]) => value !== undefined);
  return {code: error.code, message, ...Object.fromEntries(known)};
}
