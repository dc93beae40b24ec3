/** The attributes of the rule elements. The page makes a property of each, and the worker reads their text. */
import {DRAW_GROUP} from '../scene/files/draw-keys.ts';
import type {Shape} from '../scene/files/key-shape.ts';

/** HTML has its own meaning for the first two, and a label has no colour but its font's. */
const NOT_ATTRIBUTES = /^(style|(outline-)?attributes|text-(style|color|alpha|attributes|text-.*))$/;

function* pathsIn(shape: Shape, path: string[]): Generator<[string, string[]]> {
  if (typeof shape !== 'object' || !('keys' in shape)) return;
  for (const [key, inner] of shape.keys) {
    const name = [...path, key].join('-').replaceAll('_', '-');
    if (!NOT_ATTRIBUTES.test(name)) yield [name, [...path, key]];
    yield* pathsIn(inner, [...path, key]);
  }
}

/** Where each attribute goes in a draw group: `outline-color` to `outline.color`, `text-source` to `text_source`. */
export const DRAW_ATTRIBUTES = new Map(pathsIn(DRAW_GROUP, []));

/** What every layer takes besides draw parameters, a traffic element too. */
export const RULE_ATTRIBUTES = 'filter draw before min-zoom max-zoom'.split(' ');
export const LAYER_ATTRIBUTES = 'source source-layer target exclusive'.split(' ');

export const SHADER_ATTRIBUTES =
  'name base mix blend blend-order attrs animated texcoords lighting raster material uniforms defines'.split(' ');

export const SOURCE_ATTRIBUTES =
  `name src type refresh attribution tiles bounds scheme min-zoom max-zoom minzoom maxzoom
  tile-size promote-id volatile encoding red-factor green-factor blue-factor base-shift coordinates buffer tolerance filter
  line-metrics generate-id cluster cluster-radius cluster-max-zoom cluster-min-points cluster-properties`.split(/\s+/);

export const CUSTOM_PREFIX = 'attr-';

export function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_match, letter: string) => letter.toUpperCase());
}
