import type {JsonObject} from '@traffic-map/io/json';
import {DEEPEST_NESTING} from '@traffic-map/io/limits';
import {MapError, messageOf} from '@traffic-map/io/map-error';
import {SaxesParser} from 'saxes';
import type {Steps} from '../steps.ts';

const SLICE_CHARACTERS = 16_384;

interface OpenElement {
  members: JsonObject;
  text: string;
}

/** XML in the shape that the service gives as JSON: attributes as `@name`, and repeated elements as lists. */
export function* xmlAsJson(text: string): Steps<JsonObject> {
  const begin = (): OpenElement => ({members: Object.create(null), text: ''});
  const open = [begin()];
  const addText = (text: string) => void (open[open.length - 1].text += text);
  const parser = new SaxesParser();
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({attributes}) => {
    const element = begin();
    for (const [name, value] of Object.entries(attributes)) element.members[`@${name}`] = value;
    if (open.push(element) > DEEPEST_NESTING) parser.fail(`elements are nested more than ${DEEPEST_NESTING} deep`);
  });
  parser.on('closetag', tag => {
    const {members, text} = open.pop() ?? begin();
    const parent = open[open.length - 1].members;
    const name = tag.name.replace(/^.*:/, '');
    const value = text.trim() || members;
    const earlier = parent[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else parent[name] = earlier === undefined ? value : [earlier, value];
  });

  for (let at = 0; at <= text.length; at += SLICE_CHARACTERS) {
    try {
      parser.write(text.slice(at, at + SLICE_CHARACTERS));
      if (at + SLICE_CHARACTERS > text.length) parser.close();
    } catch (error) {
      throw new MapError('bad-xml', `bad XML at ${messageOf(error)}`);
    }
    yield;
  }
  return open[0].members;
}
