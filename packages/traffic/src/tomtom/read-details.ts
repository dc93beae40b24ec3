/** Reads an answer of Incident Details. Version and format are told apart by content. */
import {isList, isObject, parseJson} from '@traffic-map/io/json';
import {MapError, messageOf, type Problem} from '@traffic-map/io/map-error';
import type {Incident} from '../incidents/incident.ts';
import {isInMeters, poisIn, readPoi} from './details-v4.ts';
import {readDetailsFeature} from './details-v5.ts';
import {textIn} from './field-values.ts';

/** This runs on the page, which gets its thread back this often. */
const LONGEST_TASK_MS = 8;
const JSONP_HEAD = /^(?:\/\*\*\/\s*)?[\w$.]+\s*\(/;

export interface Details {
  incidents: Incident[];
  /** The Traffic Model ID. */
  model?: string;
  /** Says which records were left out, if any were. */
  fault?: Problem;
}

export async function readDetails(text: string): Promise<Details> {
  const pause = pauser();
  const body = await readBody(text, pause);
  const tm = isObject(body) && isObject(body.tm) ? body.tm : undefined;
  const records = tm ? poisIn(tm) : isObject(body) ? body.incidents : undefined;
  if (!isList(records))
    throw new MapError('bad-details', 'it is not Incident Details: it has no "incidents" and no "tm"');

  const inMeters = isInMeters(records);
  const incidents: Incident[] = [];
  const faults: string[] = [];
  for (const [index, record] of records.entries()) {
    try {
      // An id that the service does not know is answered with null.
      if (record !== null) incidents.push(tm ? readPoi(record, inMeters) : readDetailsFeature(record));
    } catch (error) {
      faults.push(`record ${index + 1}: ${messageOf(error)}`);
    }
    await pause();
  }
  const message = `Incident Details: skipped ${faults.length} of ${records.length} records, first ${faults[0]}.`;
  return {
    incidents,
    model: textIn(tm?.['@id']),
    fault: faults.length > 0 ? {code: 'bad-incident', message} : undefined,
  };
}

/** The Traffic Model ID in an answer of the Viewport service. */
export async function readViewportModel(text: string): Promise<string | undefined> {
  const body = await readBody(text, pauser());
  const state = isObject(body) && isObject(body.viewpResp) ? body.viewpResp.trafficState : undefined;
  return isObject(state) ? textIn(state['@trafficModelId']) : undefined;
}

/** A JSONP body is never run: what stands between its brackets is read as JSON. */
async function readBody(text: string, pause: () => Promise<void>): Promise<unknown> {
  const body = text.trim();
  if (body.startsWith('<')) return (await import('./details-xml.ts')).xmlAsJson(body, pause);
  const head = JSONP_HEAD.exec(body)?.[0];
  return parseJson(head ? body.slice(head.length, body.lastIndexOf(')')) : body);
}

function pauser(): () => Promise<void> {
  let startMs = performance.now();
  return async () => {
    if (performance.now() - startMs < LONGEST_TASK_MS) return;
    await new Promise(resume => setTimeout(resume));
    startMs = performance.now();
  };
}
