import {isObject, isString, type JsonObject, quote} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {resolveUrl} from '@traffic-map/io/url';
import {contentKey} from '../content-key.ts';
import {Fields} from '../json/fields.ts';
import type {PlanLayer, SpriteSheet} from '../plan.ts';
import {NUMBER, NUMBERS} from './parameter-types.ts';
import type {DrawStyle, TextureSpec} from './rule-plan.ts';

export function readTexture(json: unknown, baseUrl: string): TextureSpec {
  const fields = new Fields(json, 'bad-style');
  if (fields.json.element) throw new MapError('unsupported', '"element" is not supported: give a "url"');
  const sprites = fields.object('sprites');
  const texture = {
    url: resolveUrl(fields.required('url', 'a URL', isString), baseUrl),
    filtering: fields.choice('filtering', ['linear', 'nearest', 'mipmap']) ?? 'linear',
    repeats: fields.json.repeat === true,
    density: NUMBER.read(fields.json.density, 1) || 1,
    sprites: sprites && readSprites(sprites),
  };
  return {...texture, image: `texture ${contentKey(texture)}`};
}

/** The textures that a style's shaders read. */
export function samplersOf({uniforms, material}: DrawStyle): string[] {
  return [
    ...uniforms.flatMap(uniform => ('textures' in uniform ? uniform.textures : [])),
    ...Object.values(material?.terms ?? {}).flatMap(term => term.map?.texture ?? []),
  ];
}

/** The textures that these layers need, to be loaded as images of the map. */
export function sheetsOf(layers: PlanLayer[]): SpriteSheet[] {
  const ruleSets = new Set(layers.flatMap(({rule}) => rule?.rules ?? []));
  const textures = new Map(
    [...ruleSets].flatMap(rules => Object.values(rules.textures)).map(each => [each.image, each]),
  );
  return [...textures.values()].map(texture => ({prefix: texture.image, url: texture.url, texture}));
}

/** The name of a sprite among the images of the map. */
export function spriteImage({image}: TextureSpec, sprite: string): string {
  return `${image} ${sprite}`;
}

function readSprites(json: JsonObject): Record<string, number[]> {
  const sprites = Object.entries(json).flatMap(([name, written]) => {
    const rectangle = isObject(written) ? undefined : NUMBERS.read(written, 1);
    if (rectangle?.length === 4) return [[name, rectangle] as const];
    if (written === null) return [];
    throw new MapError('bad-style', `sprites.${name}: expected [x, y, width, height], found ${quote(written)}`);
  });
  return Object.fromEntries(sprites);
}
