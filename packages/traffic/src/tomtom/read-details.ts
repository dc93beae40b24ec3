/** Reads an answer of Incident Details. Version and format are told apart by content. */
import {isList, isObject} from '@traffic-map/io/json';
import {MapError, messageOf, type Problem} from '@traffic-map/io/map-error';
import type {Incident} from '../incidents/incident.ts';
import {forEach, runInSlices} from '../steps.ts';
import {isInMeters, poisIn, readPoi} from './details-v4.ts';
import {readDetailsFeature} from './details-v5.ts';
import {textIn} from './field-values.ts';
import {parseJsonInSteps} from './json-in-steps.ts';

const JSONP_HEAD = /^(?:\/\*\*\/\s*)?[\w$.]+\s*\(/;

export interface Details {
  incidents: Incident[];
  /** The Traffic Model ID. */
  model?: string;
  /** Says which records were left out, if any were. */
  fault?: Problem;
}

/** This runs on the page, which gets its thread back now and then. */
export async function readDetails(text: string): Promise<Details> {
  const body = await readBody(text);
  const tm = isObject(body) && isObject(body.tm) ? body.tm : undefined;
  const records = tm ? poisIn(tm) : isObject(body) ? body.incidents : undefined;
  if (!isList(records))
    throw new MapError('bad-details', 'it is not Incident Details: it has no "incidents" and no "tm"');

  const inMeters = isInMeters(records);
  const incidents: Incident[] = [];
  const faults: string[] = [];
  const reading = forEach(records, (record, index) => {
    try {
      // An id that the service does not know is answered with null.
      if (record !== null) incidents.push(tm ? readPoi(record, inMeters) : readDetailsFeature(record));
    } catch (error) {
      faults.push(`record ${index + 1}: ${messageOf(error)}`);
    }
  });
  await runInSlices(reading);
  const message = `Incident Details: skipped ${faults.length} of ${records.length} records, first ${faults[0]}.`;
  return {
    incidents,
    model: textIn(tm?.['@id']),
    fault: faults.length > 0 ? {code: 'bad-incident', message} : undefined,
  };
}

/** The Traffic Model ID in an answer of the Viewport service. */
export async function readViewportModel(text: string): Promise<string | undefined> {
  const body = await readBody(text);
  const state = isObject(body) && isObject(body.viewpResp) ? body.viewpResp.trafficState : undefined;
  return isObject(state) ? textIn(state['@trafficModelId']) : undefined;
}

/** A JSONP body is never run: what stands between its brackets is read as JSON. */
async function readBody(text: string): Promise<unknown> {
  const body = text.trim();
  if (body.startsWith('<')) return runInSlices((await import('./details-xml.ts')).xmlAsJson(body));
  const head = JSONP_HEAD.exec(body)?.[0];
  return runInSlices(parseJsonInSteps(head ? body.slice(head.length, body.lastIndexOf(')')) : body));
}
