import {decodeText} from '@traffic-map/io/decode-text';
import {downloadResponse, cannotRead, unaskedNotModified} from '@traffic-map/io/download';
import {freshForMs} from '@traffic-map/io/freshness';
import type {SizeLimit} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import {nextTask} from '@traffic-map/io/next-task';
import {type RequestResolver, resolveRequest, type ResourceRequest} from '@traffic-map/io/request';
import {SharedDownloads} from '@traffic-map/io/shared-downloads';
import {
  type DetailsQuery,
  detailsRequest,
  type DetailsVersion,
  viewportRequest,
} from '@traffic-map/traffic/tomtom/details-request';
import {type Details, readDetails, readViewportModel} from '@traffic-map/traffic/tomtom/read-details';
import type {Service} from '@traffic-map/traffic/tomtom/service';
import {oneOf, readOrReport} from '../../attributes/readers.ts';
import type {IncidentPart} from '../traffic-part.ts';

/** A large city takes a little over 1 MB. */
const DETAILS_LIMIT: SizeLimit = {what: 'Incident Details', bytes: 32 * 1024 * 1024};
/** How a withdrawn service may answer. */
const GONE = [404, 410, 596];

export interface Answer extends Details {
  freshForMs?: number;
}

/** The maps of a page make do with each other's answers. */
const downloads = new SharedDownloads<Answer>();

/** Asks Incident Details for one element. */
export class DetailsClient {
  service?: Service;
  #chosen?: '4' | '5';
  /** The base at which version 4 has been found withdrawn. */
  #lacksVersion4?: string;
  /** Keeps the latest answers there for other maps. */
  #held: (() => void)[] = [];

  constructor(readonly resolve: RequestResolver) {}

  /** With `api-version="v4"` it is version 4, unless the element says otherwise or the service no longer has that. */
  get version(): DetailsVersion {
    const {version = 'orbis', base} = this.service ?? {};
    return version === 'v4' ? (this.#chosen ?? (this.#lacksVersion4 === base ? '5' : '4')) : version;
  }

  /** Answers with a text that changes with whatever would change the answers. */
  configure({properties, report}: IncidentPart, service: Service | undefined): string | undefined {
    this.#chosen = readOrReport(
      'details-version',
      properties.detailsVersion,
      value => oneOf(['4', '5'])(String(value)),
      report,
    );
    this.service = service;
    return service && JSON.stringify([service, this.#chosen]);
  }

  /** `queriesFor` is asked again if the version changes, since each has its own limit. */
  async ask(
    queriesFor: (version: DetailsVersion) => DetailsQuery[],
    newerThanMs: number,
    signal: AbortSignal,
  ): Promise<Answer[]> {
    const {service, version} = this;
    if (!service) return [];
    const held: (() => void)[] = [];
    try {
      const answers = [];
      for (const query of queriesFor(version)) {
        const request = await resolveRequest(detailsRequest(service, version, query), 'source', this.resolve);
        const shared = await downloads.get(JSON.stringify(request), newerThanMs, signal, (...rest) =>
          fetchAnswer(request, ...rest),
        );
        held.push(shared.end);
        answers.push(shared.value);
      }
      this.dispose();
      this.#held = held;
      return answers;
    } catch (error) {
      for (const end of held) end();
      const isGone = error instanceof MapError && GONE.includes(error.status ?? 0);
      if (!isGone || version !== '4' || this.#chosen) throw error;
      this.#lacksVersion4 = service.base;
      return this.ask(queriesFor, newerThanMs, signal);
    }
  }

  /** The newest Traffic Model ID, from the Viewport service. */
  async currentModel(query: DetailsQuery, signal: AbortSignal): Promise<string | undefined> {
    if (!this.service) return undefined;
    const request = await resolveRequest(viewportRequest(this.service, query), 'source', this.resolve);
    const {bytes} = await downloadResponse(request, {limit: DETAILS_LIMIT, signal, revalidate: true});
    return readViewportModel(decodeText(bytes));
  }

  dispose() {
    for (const end of this.#held.splice(0)) end();
  }
}

async function fetchAnswer(request: ResourceRequest, signal: AbortSignal, earlier?: Answer): Promise<Answer> {
  const {bytes, status, headers} = await downloadResponse(request, {limit: DETAILS_LIMIT, signal, revalidate: true});
  const details = status === 304 ? earlier : await readAnswer(bytes, request.url);
  if (!details) throw unaskedNotModified(request.url);
  return {...details, freshForMs: freshForMs(headers)};
}

/** Taking in a large answer, decoding it and starting to parse it are each a task of their own. */
async function readAnswer(bytes: Uint8Array, url: string): Promise<Details> {
  await nextTask();
  const text = decodeText(bytes);
  await nextTask();
  return readDetails(text).catch(error => Promise.reject(cannotRead(error, url, 'bad-details')));
}
