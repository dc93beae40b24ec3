import {DEEPEST_NESTING, STYLE_LIMIT, tooDeep, tooLarge} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';

export const MOST_REPEATED_VALUES = 1_000_000;

interface Measure {
  values: number;
  characters: number;
  depth: number;
}

/**
 * Aliases and globals let a small file stand for a vast one. This refuses such a value without writing it out,
 * so that whatever walks it later can treat it as a tree. `sharing` names what repeats its parts.
 */
export function checkExpansion(root: unknown, sharing: string) {
  const measured = new Map<object, Measure>();
  let written = 1;

  function measure(value: unknown, level: number): Measure {
    if (typeof value !== 'object' || value === null) {
      return {values: 1, characters: typeof value === 'string' ? value.length : 1, depth: 0};
    }
    const known = measured.get(value);
    if (level + (known?.depth ?? 1) > DEEPEST_NESTING) throw tooDeep();
    if (known) return known;
    const total = {values: 1, characters: Array.isArray(value) ? 0 : Object.keys(value).join('').length, depth: 1};
    for (const item of Object.values(value)) {
      const part = measure(item, level + 1);
      written++;
      total.values += part.values;
      total.characters += part.characters;
      total.depth = Math.max(total.depth, part.depth + 1);
    }
    measured.set(value, total);
    return total;
  }

  const {values, characters} = measure(root, 0);
  if (values - written > MOST_REPEATED_VALUES) {
    throw new MapError('too-large', `its ${sharing} repeat more than the limit of ${MOST_REPEATED_VALUES} values`);
  }
  if (characters > STYLE_LIMIT.bytes) throw tooLarge(STYLE_LIMIT, `with its ${sharing} written out, it`);
}
