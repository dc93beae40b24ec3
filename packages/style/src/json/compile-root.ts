/** The members at the root of a style, other than its sources and layers. */
import {MAX_LATITUDE, clamp} from '@traffic-map/geo/mercator';
import type {Camera} from '@traffic-map/geo/view';
import {isList, isNumberList, isString, isStringList} from '@traffic-map/io/json';
import {resolveUrl} from '@traffic-map/io/url';
import type {FontFile, SpriteSheet} from '../plan.ts';
import {Fields} from './fields.ts';

/** `attempt` reports a member that is broken, so that the others still count. */
export function readCamera(fields: Fields, attempt: <Type>(read: () => Type) => Type | undefined): Partial<Camera> {
  const isPosition = (value: unknown): value is number[] => isNumberList(value) && value.length >= 2;
  const center = attempt(() => fields.optional('center', '[lng, lat]', isPosition));
  const camera: Partial<Camera> = center
    ? {center: {lng: center[0], lat: clamp(center[1], -MAX_LATITUDE, MAX_LATITUDE)}}
    : {};
  for (const name of ['zoom', 'bearing', 'pitch'] as const) {
    const value = attempt(() => fields.number(name));
    if (value !== undefined) camera[name] = value;
  }
  return camera;
}

export function readSprites(fields: Fields, baseUrl: string): SpriteSheet[] {
  const written = fields.optional('sprite', 'a URL, or a list of {id, url}', value => isString(value) || isList(value));
  if (!written) return [];
  return fields.within('sprite', () =>
    (isString(written) ? [{id: 'default', url: written}] : written).map(json => {
      const sheet = new Fields(json, fields.code);
      const id = sheet.required('id', 'a string', isString);
      return {
        prefix: id === 'default' ? '' : `${id}:`,
        url: resolveUrl(sheet.required('url', 'a URL', isString), baseUrl),
      };
    }),
  );
}

export function readFonts(fields: Fields, baseUrl: string): FontFile[] {
  return Object.entries(fields.object('font-faces') ?? {}).flatMap(([name, faces]) =>
    fields.within(`font-faces "${name}"`, () =>
      (isList(faces) ? faces : [faces]).map(json => {
        const face = new Fields(isString(json) ? {url: json} : json, fields.code);
        return {
          name,
          url: resolveUrl(face.required('url', 'a URL', isString), baseUrl),
          unicodeRange: face.optional('unicode-range', 'a list such as ["U+0900-097F"]', isStringList)?.join(','),
        };
      }),
    ),
  );
}
