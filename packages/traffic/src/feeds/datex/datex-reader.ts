import {MapError} from '@traffic-map/io/map-error';
import {attributeOf, typeOf, type XmlElement, XmlReader} from '@traffic-map/io/xml-reader';
import {findOpenLr} from '@traffic-map/openlr/codec/read-xml';
import {badRecord, keepIfSound, recordLabel} from '../bad-records.ts';
import type {FeedSink} from '../feed-record.ts';
import {isoTime} from '../record-values.ts';
import {childNamed, ElementIndex, textIn} from './element-index.ts';
import {readRecord} from './read-record.ts';

const ROOTS = ['d2LogicalModel', 'messageContainer', 'payload', 'payloadPublication', 'situation'];
const COLLECTED = ['situationRecord', 'overallSeverity', 'publicationTime', 'mapVersion', 'OpenLR', 'Fault'];

/** Reads DATEX II situations of versions 1 to 3, and OpenLR's own XML, one record at a time. */
export class DatexReader {
  #xml = new XmlReader({wants: element => this.#opened(element), collected: element => this.#collected(element)});
  #root?: string;
  #recognized = false;
  #language = 'und';
  #situationId?: string;
  #overallSeverity?: string;
  #count = 0;

  constructor(readonly sink: FeedSink) {}

  write(text: string) {
    this.#xml.write(text);
  }

  end() {
    this.#xml.end();
    if (!this.#recognized) {
      throw new MapError('bad-feed', `it is XML, but neither DATEX II nor OpenLR: its root is <${this.#root}>`);
    }
  }

  #opened(element: XmlElement): boolean {
    const {name} = element;
    this.#root ??= name;
    this.#recognized ||= ROOTS.includes(name) || name === 'situationRecord' || name === 'OpenLR';
    if (name === 'payload' || name === 'payloadPublication') {
      const type = typeOf(element);
      if (type.endsWith('Publication') && !type.includes('Situation')) {
        throw new MapError(
          'bad-feed',
          `line ${element.line} starts a DATEX II ${type}; incidents come in a SituationPublication`,
        );
      }
      this.#language = attributeOf(element, 'lang') || this.#language;
    }
    if (name === 'situation') {
      this.#situationId = attributeOf(element, 'id') || undefined;
      this.#overallSeverity = undefined;
    }
    return COLLECTED.includes(name);
  }

  #collected(element: XmlElement) {
    const {name, line} = element;
    if (name === 'situationRecord') {
      const id = attributeOf(element, 'id') || `record-${++this.#count}`;
      const context = {
        id,
        situationId: this.#situationId,
        overallSeverity: this.#overallSeverity,
        language: this.#language,
      };
      // The parser's strings are slices that keep the file's text alive; those of a copy are not.
      keepIfSound(this.sink, recordLabel(id, line), warn => structuredClone(readRecord(element, context, warn)));
    } else if (name === 'OpenLR') {
      const id = childNamed(element, 'LocationID')?.text.trim() || `record-${++this.#count}`;
      keepIfSound(this.sink, recordLabel(id, line), () => {
        // The XML and the binary form stand for the same place.
        const openlr = findOpenLr(element).slice(0, 1);
        if (openlr.length === 0) throw badRecord('it holds no location');
        return {properties: {id, category: 'unknown'}, place: {openlr}};
      });
    } else if (name === 'Fault') {
      const reason = new ElementIndex(element).text('faultstring', 'Reason') ?? 'no reason is given';
      throw new MapError('bad-feed', `line ${line} is a SOAP fault: ${reason.slice(0, 300)}`);
    } else if (name === 'overallSeverity') this.#overallSeverity = textIn(element);
    else this.sink.info(name === 'mapVersion' ? {mapVersion: textIn(element)} : {time: isoTime(textIn(element))});
  }
}
