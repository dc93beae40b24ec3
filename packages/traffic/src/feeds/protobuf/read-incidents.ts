/** From the messages of TomTom's protobuf incident feed to records. */
import {MapError, messageOf} from '@traffic-map/io/map-error';
import {toBase64} from '@traffic-map/openlr/codec/base64';
import {decodeOpenLr} from '@traffic-map/openlr/codec/decode-binary';
import type {AlertCLocation, Category, Magnitude, Prediction} from '../../incidents/incident.ts';
import {unlessEmpty} from '../../left-out.ts';
import {categoriesOfEvents} from '../alert-c-events.ts';
import {badRecord, keepIfSound, recordLabel} from '../bad-records.ts';
import type {FeedRecord, FeedSink, Place} from '../feed-record.ts';
import {commentsFrom} from '../record-values.ts';
import {Message, type TopField} from './message.ts';
import {INCIDENT_FIELDS} from './proto-schema.ts';

const JAMS: [condition: RegExp, Magnitude][] = [
  [/STATIONARY/, 'major'],
  [/QUEUE?ING/, 'moderate'],
  [/SLOW|HEAVY/, 'minor'],
];
const UNSET = /UNKNOWN|UNSPECIFIED|UNDEFINED|NOT_SET/;
const LATEST_SECONDS = Date.UTC(9999, 0) / 1000;

export function readIncidents(fields: Iterable<TopField>, sink: FeedSink) {
  let count = 0;
  let recognized = false;
  for (const {name, line, read} of fields) {
    const message = new Message();
    if (name === 'metainformation') {
      recognized = true;
      read(message);
      sink.info({time: timeIn(message, 'creationTimeUTCSeconds'), mapVersion: message.text('mapVersion')});
    } else if (INCIDENT_FIELDS.includes(name)) {
      recognized = true;
      let fault: unknown;
      try {
        read(message);
      } catch (error) {
        fault = error;
      }
      count++;
      const id = message.message('trafficIncidentManagement').text('id') ?? `record-${count}`;
      keepIfSound(sink, recordLabel(id, line), warn => {
        if (fault) throw badRecord(messageOf(fault));
        return readIncident(id, message, warn);
      });
    }
  }
  if (!recognized)
    throw new MapError('bad-feed', 'it has neither metaInformation nor trafficIncidents, so it is no incident feed');
}

function readIncident(id: string, incident: Message, warn: (message: string) => void): FeedRecord {
  const event = incident.message('event');
  const location = incident.message('location');
  const prediction = incident.message('prediction');
  const place = placeOf(location);
  const codes = event.message('alertCEventCode');
  const events = [...codes.numbers('mainEvent'), ...codes.numbers('additionalEvents')].filter(code => code > 0);
  const condition = event.text('trafficCondition') ?? '';
  const jam = JAMS.find(([pattern]) => pattern.test(condition))?.[1];
  const stated: Category[] = /(^|_)CLOSED$/.test(condition) ? ['roadClosed'] : [];
  const categories = [
    ...new Set<Category>([...stated, ...categoriesOfEvents(events), ...(jam ? ['jam' as const] : [])]),
  ];
  const [category = 'unknown'] = categories;
  const isPoint = /POINT$/.test(location.text('type') ?? '') || place.openlr?.[0].location.type === 'pointAlongLine';
  const tendency = event.text('tendency');
  const comments = event
    .messages('comments')
    .map((each): [string, string] => [each.text('lang') ?? 'und', each.text('value') ?? '']);

  const properties: FeedRecord['properties'] = {
    id,
    category,
    categories: categories.length > 1 ? categories : undefined,
    magnitude: category === 'roadClosed' ? 'undefined' : jam,
    comments: commentsFrom(comments),
    from: location.text('fromNodeName'),
    to: location.text('toNodeName'),
    roadNumbers: unlessEmpty(location.texts('roadNumber')),
    alertCCodes: unlessEmpty(events),
    alertCLocation: place.alertC?.[0],
    tendency: tendency && !UNSET.test(tendency) ? tendency : undefined,
    jamAhead: (isPoint && jam !== undefined) || undefined,
    predictions: unlessEmpty(prediction.messages('predictionStates').flatMap(predictionOf)),
    delaySeconds: event.number('delaySeconds'),
    lengthMeters: location.number('lengthAffectedMeters'),
    speedKmh: speedIn(event, 'averageSpeedHmph'),
    conditionalOffsetMeters: location.number('conditionalOffsetMeters'),
    reportTime: timeIn(incident.message('trafficIncidentManagement'), 'reportingTimeUTCSeconds'),
    startTime: timeIn(event, 'startTimeUTCSeconds'),
    endTime: timeIn(event, 'endTimeUTCSeconds'),
  };
  try {
    return {properties, place, predictionPlace: properties.predictions && placeOf(prediction.message('location'))};
  } catch (error) {
    warn(`the location of its prediction is left out: ${messageOf(error)}`);
    return {properties, place};
  }
}

function placeOf(location: Message): Place {
  const bytes = location.bytes('openlr');
  return {
    openlr: bytes && [{location: decodeOpenLr(bytes), code: toBase64(bytes)}],
    alertC: unlessEmpty(location.messages('tmc').flatMap(alertCOf)),
  };
}

function alertCOf(tmc: Message): AlertCLocation[] {
  const primary = tmc.number('primaryLocation');
  if (!primary) return [];
  const country = tmc.all('countryCode').at(-1);
  return [
    {
      // Everywhere else the country is one hexadecimal digit.
      country: typeof country === 'number' ? country.toString(16).toUpperCase() : tmc.text('countryCode'),
      table: tmc.text('tableNumber'),
      version: tmc.text('tableVersion'),
      direction: tmc.text('direction')?.toLowerCase(),
      primary,
      primaryOffsetMeters: tmc.number('primaryLocationOffsetMeters'),
      secondary: tmc.number('secondaryLocation') || undefined,
      secondaryOffsetMeters: tmc.number('secondaryLocationOffsetMeters'),
    },
  ];
}

function predictionOf(state: Message): Prediction[] {
  const time = timeIn(state, 'timeUTCSeconds');
  if (!time) return [];
  return [
    {
      time,
      speedKmh: speedIn(state, 'speedHmph'),
      freeFlowSpeedKmh: speedIn(state, 'freeFlowSpeedHmph'),
      offsetMeters: state.number('lengthOffsetMeters'),
      lengthMeters: state.number('lengthAffectedMeters'),
    },
  ];
}

/** Speeds come in hectometres an hour. */
function speedIn(message: Message, name: string): number | undefined {
  const speed = message.number(name);
  return speed === undefined ? undefined : speed / 10;
}

/** The feed has no history, so 0 means that it is not set. */
function timeIn(message: Message, name: string): string | undefined {
  const seconds = message.number(name);
  if (!seconds) return undefined;
  if (seconds < 0 || seconds > LATEST_SECONDS) throw badRecord(`its ${name} is ${seconds}, which is not a time`);
  return new Date(seconds * 1000).toISOString().replace('.000', '');
}
