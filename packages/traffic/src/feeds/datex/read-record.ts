import {quote} from '@traffic-map/io/json';
import {attributeOf, typeOf, type XmlElement} from '@traffic-map/io/xml-reader';
import {unlessEmpty} from '../../left-out.ts';
import type {FeedRecord} from '../feed-record.ts';
import {commentsFrom, isoTime} from '../record-values.ts';
import {childNamed, ElementIndex, textIn, toNumber} from './element-index.ts';
import {readPlace} from './read-place.ts';
import {categoriesOf, magnitudeOf} from './record-categories.ts';

const ROAD_NUMBER = /^[A-Z]{1,3}[- ]?\d{1,5}[a-zA-Z]?$/;
/** These hold places, times and types of their own, which are not the record's. */
const ASIDES = new Set([
  'alternativeRoute',
  'destination',
  'routeDestination',
  'secondarySupplementaryDescription',
  'cause',
  'source',
  'nonGeneralPublicComment',
  'forVehiclesWithCharacteristicsOf',
  'vehicleInvolved',
  'obstructingVehicle',
]);

export interface RecordContext {
  id: string;
  situationId?: string;
  overallSeverity?: string;
  /** The language of texts that name none. */
  language: string;
}

export function readRecord(element: XmlElement, context: RecordContext, warn: (message: string) => void): FeedRecord {
  const index = new ElementIndex(element, ASIDES);
  function valueOf<Value>(names: string[], kind: string, read: (text: string) => Value | undefined): Value | undefined {
    const [found] = index.all(...names);
    const text = found ? textIn(found) : '';
    const value = text === '' ? undefined : read(text);
    if (text !== '' && value === undefined)
      warn(`<${found.name}> is ${quote(text)}, which is not ${kind}, and is left out`);
    return value;
  }
  const number = (...names: string[]) => valueOf(names, 'a number', text => [toNumber(text)].find(Number.isFinite));
  const time = (name: string) => valueOf([name], 'a time in ISO 8601', isoTime);

  const place = readPlace(
    element.children.filter(({name}) => !ASIDES.has(name)),
    index,
    warn,
  );
  const events = index.texts('alertCEventCode').map(Number).filter(Number.isInteger);
  const causes = index.all('cause').map(cause => new ElementIndex(cause));
  const causeTypes = causes.flatMap(cause => cause.texts('causeType'));
  const categories = categoriesOf(typeOf(element), index, events, causeTypes);
  const [category] = categories;
  const ends = (name: string) =>
    index
      .all(name)
      .flatMap(end => nameOfEnd(end) || [])
      .at(0);
  const comments = index
    .all('generalPublicComment')
    .flatMap(comment => textsIn(childNamed(comment, 'comment') ?? comment, context.language));

  const properties: FeedRecord['properties'] = {
    id: context.id,
    situationId: context.situationId,
    category,
    categories: categories.length > 1 ? categories : undefined,
    magnitude: magnitudeOf(category, index, context.overallSeverity),
    cause: causes[0]?.text('causeDescription') ?? causeTypes[0],
    comments: commentsFrom(comments),
    from: index.text('fromNodeName', 'fromName') ?? ends('from'),
    to: index.text('toNodeName', 'toName') ?? ends('to'),
    roadNumbers: unlessEmpty([...new Set(roadNumbersIn(index))]),
    alertCCodes: unlessEmpty(events),
    alertCLocation: place.alertC?.[0],
    tendency: index.text('trafficTrendType'),
    probability: index.text('probabilityOfOccurrence'),
    jamAhead: (category === 'jam' && place.openlr?.[0].location.type === 'pointAlongLine') || undefined,
    delaySeconds: number('delayTimeValue'),
    lengthMeters: number('lengthAffected', 'queueLength'),
    speedKmh: number('averageSpeed'),
    conditionalOffsetMeters: number('conditionalOffset', 'conditionalOffsetMeters'),
    startTime: time('overallStartTime'),
    endTime: time('overallEndTime'),
  };
  return {properties, place};
}

/** Some publishers give the number as the road's name. */
function roadNumbersIn(index: ElementIndex): string[] {
  const numbers = index.texts('roadNumber');
  return numbers.length > 0 ? numbers : index.texts('roadName').filter(name => ROAD_NUMBER.test(name));
}

/** A name of its own, or that of a TPEG point. */
function nameOfEnd(end: XmlElement): string {
  const name = childNamed(end, 'name') ?? childNamed(end, 'values') ?? childNamed(end, 'value');
  return name ? textIn(name) : end.children.length === 0 ? textIn(end) : '';
}

function textsIn(element: XmlElement, language: string): [string, string][] {
  if (element.children.length > 0) return element.children.flatMap(child => textsIn(child, language));
  const lines = element.text.split('\n').map(line => line.trim());
  return [[attributeOf(element, 'lang') || language, lines.join('\n').trim()]];
}
