/** Reads a scene's lights and a style's material. */
import {isList, isObject, type JsonObject} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {Fields} from '../json/fields.ts';
import {COLOR, NUMBER, NUMBERS} from './parameter-types.ts';
import {isSet} from './read-parameter.ts';
import type {Light, Material, MaterialTerm, Rgba} from './rule-plan.ts';

const TERMS = ['emission', 'ambient', 'diffuse', 'specular', 'normal'] as const;
/** From the south-east, 30° above the ground. With an ambient of one half, flat ground keeps its colour. */
const USUAL_DIRECTION = [-Math.sqrt(0.375), Math.sqrt(0.375), -0.5];

export const DEFAULT_LIGHT = readLight('default_light', {type: 'directional'});

export function readLight(name: string, json: unknown): Light {
  const fields = new Fields(json, 'bad-style');
  const type = fields.choice('type', ['ambient', 'directional', 'point', 'spotlight']);
  if (!type) throw new MapError('bad-style', 'it needs a "type": ambient, directional, point or spotlight');
  const {ambient, diffuse, specular, direction, position, radius, attenuation, angle, exponent} = fields.json;
  const given = NUMBERS.read(direction, 1);
  const isUsual = type === 'directional' && given?.length !== 3;
  return {
    name: name.replace(/\W+/g, '_').replace(/^(?=\d)/, '_'),
    type,
    ambient: strengthOf(ambient, isUsual ? 0.5 : 0),
    diffuse: strengthOf(diffuse, 1),
    specular: strengthOf(specular, 0),
    direction: given?.length === 3 ? given : isUsual ? USUAL_DIRECTION : [0, 0, -1],
    origin: fields.choice('origin', ['ground', 'camera', 'world']) ?? 'ground',
    position: isList(position) ? position : [0, 0, '100px'],
    radii: isList(radius) ? [radius[0], radius[1]] : [undefined, radius],
    attenuation: NUMBER.read(attenuation, 1) || undefined,
    angleDegrees: NUMBER.read(angle, 1) ?? 20,
    exponent: NUMBER.read(exponent, 1) ?? 0.2,
  };
}

/** Undefined where nothing is set. */
export function readMaterial(json: JsonObject): Material | undefined {
  const terms: Material['terms'] = {};
  for (const name of TERMS) {
    if (isSet(json[name])) terms[name] = readTerm(json[name], name === 'normal' ? 'triplanar' : 'spheremap');
  }
  return Object.keys(terms).length > 0 ? {terms, shininess: NUMBER.read(json.shininess, 1) ?? 0.2} : undefined;
}

function readTerm(written: unknown, usualMapping: string): MaterialTerm {
  if (!isObject(written)) return {amount: strengthOf(written, 1)};
  const {texture, mapping = usualMapping, scale, amount} = written;
  const [x = 1, y = x, z = x] = NUMBERS.read(scale, 1) ?? [];
  const map = typeof texture === 'string' ? {texture, mapping: String(mapping), scale: [x, y, z]} : undefined;
  return {amount: strengthOf(amount, 1), map};
}

function strengthOf(written: unknown, otherwise: number): Rgba {
  const level = NUMBER.read(written, 1) ?? otherwise;
  return COLOR.read(written, 1) ?? [level, level, level, 1];
}
