/** Makes the simulator fail on demand: `POST /simulator/fault?kind=503&share=0.5`, and `kind=none` to mend it. */
import {contentReply, jsonReply, type Reply, type Route, textReply} from '../server/route.ts';
import {chance} from './chance.ts';
import {ServiceError} from './service-error.ts';

const REFUSALS: Partial<Record<string, [code: string, message: string]>> = {
  400: ['INVALID_REQUEST', 'The combination of parameters is not supported.'],
  403: ['FORBIDDEN', 'The supplied API Key is not valid for this request.'],
  405: ['METHOD_NOT_ALLOWED', 'The method is not supported by the target resource.'],
  429: ['TOO_MANY_REQUESTS', 'Too many requests were sent for the supplied API Key.'],
  500: ['INTERNAL_SERVER_ERROR', 'There is a problem with the service.'],
  503: ['SERVICE_UNAVAILABLE', 'The service is currently unavailable.'],
  596: ['SERVICE_NOT_FOUND', 'Unknown version of the service.'],
};
/** No answer at all, a closed connection, and a web page in place of the data. */
const BREAKDOWNS = ['hang', 'drop', 'corrupt'];
const FAULT_KINDS = ['none', ...Object.keys(REFUSALS), ...BREAKDOWNS];

export class Faults {
  kind = 'none';
  /** Of the requests, from 0 to 1. */
  share = 1;
  #requests = 0;

  readonly route: Route = ({method, url: {pathname, searchParams}}) => {
    if (pathname !== '/simulator/fault') return undefined;
    if (method === 'POST') {
      const [kind, share] = [searchParams.get('kind') ?? '', Number(searchParams.get('share') ?? 1)];
      if (!FAULT_KINDS.includes(kind)) return textReply(400, `kind must be one of ${FAULT_KINDS.join(', ')}.`);
      if (!(share >= 0 && share <= 1)) return textReply(400, 'share must be from 0 to 1.');
      Object.assign(this, {kind, share});
    }
    return jsonReply({kind: this.kind, share: this.share});
  };

  /** What to send in place of the next answer, if anything. A refusal is thrown. */
  strike(): Reply | Promise<never> | undefined {
    if (this.kind === 'none' || chance(this.#requests++) >= this.share) return undefined;
    const refusal = REFUSALS[this.kind];
    if (refusal) throw new ServiceError(Number(this.kind), ...refusal);
    if (this.kind === 'hang') return new Promise(() => {});
    return this.kind === 'drop'
      ? {status: 0, drops: true}
      : contentReply('text/html', '<!doctype html><title>Please log in</title>');
  }
}
