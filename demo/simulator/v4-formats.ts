/** The three formats of the version 4 services. */
import {readChoice} from './request-values.ts';
import {invalidRequest} from './service-error.ts';

/** `body` has one member, the root. A name that starts with `@` is an attribute in XML. */
export function inFormat(body: object, format: string, parameters: URLSearchParams): {type: string; body: string} {
  const chosen = readChoice('format', format, ['xml', 'json', 'jsonp']);
  if (chosen === 'json') return {type: 'application/json', body: JSON.stringify(body)};
  if (chosen === 'xml') return {type: 'text/xml', body: `<?xml version="1.0" encoding="UTF-8"?>\n${toXml(body)}`};
  const callback = parameters.get('jsonp') ?? '';
  if (!/^[\w$.]+$/.test(callback)) throw invalidRequest('Invalid jsonp value.');
  return {type: 'application/javascript', body: `${callback}(${JSON.stringify(body)})`};
}

function toXml(value: unknown): string {
  if (typeof value !== 'object' || value === null)
    return String(value).replace(/[&<>"]/g, each => `&#${each.charCodeAt(0)};`);
  const members = Object.entries(value).filter(([name, inner]) => !name.startsWith('@') && inner !== undefined);
  return members
    .flatMap(([name, inner]) => [inner].flat().map(item => `<${name}${attributesOf(item)}>${toXml(item)}</${name}>`))
    .join('');
}

function attributesOf(value: unknown): string {
  const members = typeof value === 'object' && value ? Object.entries(value) : [];
  return members.map(([name, inner]) => (name.startsWith('@') ? ` ${name.slice(1)}="${toXml(inner)}"` : '')).join('');
}
