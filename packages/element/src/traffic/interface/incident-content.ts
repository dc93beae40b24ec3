import type {Category, Incident, IncidentProperties} from '@traffic-map/traffic/incidents/incident';
import {SYMBOLS} from '@traffic-map/traffic/incidents/symbols';
import {html, nothing} from 'lit';
import {formatDelay, formatLength, formatSpeed, formatTime} from './quantities.ts';
import type {Language} from './words.ts';

/** What a popup says about the records of one situation. Every text from a source is bound as text. */
export function incidentContent(records: Incident[], language: Language, title?: string) {
  return records.map(({properties}) => record(properties, language, title));
}

function record(properties: IncidentProperties, {words, locale}: Language, title?: string) {
  const {category, categories = [category], description, cause, from, to, roadNumbers, comments} = properties;
  const {delaySeconds, lengthMeters, speedKmh, startTime = '', endTime} = properties;
  const heading = title ?? categories.map(each => words[each]).join(' · ');
  const rows = [
    [words.cause, cause],
    [words.from, from],
    [words.to, to],
    [words.delay, delaySeconds && formatDelay(delaySeconds, locale)],
    [words.length, lengthMeters && formatLength(lengthMeters, locale)],
    [words.speed, speedKmh !== undefined && formatSpeed(speedKmh, locale)],
    [words.starts, Date.parse(startTime) > Date.now() && formatTime(startTime, locale)],
    [words.until, endTime && formatTime(endTime, locale)],
  ].filter(([, value]) => value);
  const texts = [description === heading ? undefined : description, commentIn(comments, locale)];
  return html`<section part="incident">
    <h2>
      ${categories.map(symbol)}<span>${heading}</span>
      ${roadNumbers?.map(number => html`<span part="road-number">${number}</span> `)}
    </h2>
    ${[...new Set(texts)].map(text => (text ? html`<p dir="auto">${text}</p>` : nothing))}
    ${
      rows.length > 0
        ? html`<dl>
            ${rows.map(
              ([name, value]) =>
                html`<dt>${name}</dt>
                  <dd dir="auto">${value}</dd> `,
            )}
          </dl>`
        : nothing
    }
    ${properties.located === 'approximate' ? html`<p class="note">${words.approximate}</p>` : nothing}
  </section>`;
}

function symbol(category: Category) {
  const {strokes = '', fills = ''} = SYMBOLS[category];
  return html`<svg viewBox="4 4 16 16" aria-hidden="true">
    <path d=${strokes} />
    <path class="filled" d=${fills} />
  </svg>`;
}

/** In the map's language, or else in the first that the source gives. */
function commentIn(comments: Record<string, string> = {}, locale: string): string | undefined {
  const languageOf = (tag: string) => tag.split('-')[0].toLowerCase();
  const entries = Object.entries(comments);
  return comments[locale] ?? (entries.find(([tag]) => languageOf(tag) === languageOf(locale)) ?? entries.at(0))?.[1];
}
