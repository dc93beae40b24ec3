/** How each kind of draw parameter is read from what a scene or an attribute may hold. */
import {isList} from '@traffic-map/io/json';
import {Color, type ValueRules} from '../value.ts';
import type {Rgba} from './rule-plan.ts';

const EQUATOR_METERS = 40_075_016.686;
const QUANTITY = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(px2?|pt|em|m|%)?$/i;
const FONT_UNITS: Partial<Record<string, number>> = {em: 16, '%': 0.16, pt: 4 / 3};
const MOST_DASH_ENTRIES = 256;
const MOST_REMEMBERED_COLORS = 2000;

export const COLOR_RULES: ValueRules = {
  type: 'color',
  transition: false,
  overridable: false,
  'property-type': 'data-driven',
};

export interface ParameterType<Result> {
  expected: string;
  /** Undefined for a value that is not of this type. */
  read(value: unknown, metersPerPixel: number): Result | undefined;
  /** Types without it take no stops. */
  mix?(from: Result, to: Result, share: number): Result;
  /** What an expression must give. */
  rules?: ValueRules;
}

/** Of Web Mercator metres, at a zoom of the style specification. */
export function metersPerPixelAt(zoom: number): number {
  return EQUATOR_METERS / (512 * 2 ** zoom);
}

export function quantityOf(value: unknown): {amount: number; unit: string} | undefined {
  if (typeof value === 'number') return {amount: value, unit: ''};
  const found = typeof value === 'string' ? QUANTITY.exec(value.trim()) : null;
  return found ? {amount: Number(found[1]), unit: found[2]?.toLowerCase() ?? ''} : undefined;
}

/** A list, also as the text of an attribute; anything else is a list of one. */
export function itemsOf(value: unknown): unknown[] {
  return isList(value) ? value : typeof value === 'string' ? value.trim().split(/[\s,]+/) : [value];
}

const mixNumbers = (from: number, to: number, share: number) => from + (to - from) * share;

function mixLists<List extends number[]>(from: List, to: List, share: number): List {
  return from.map((item, index) => mixNumbers(item, to[index] ?? item, share)) as List;
}

function numberType(expected: string, scaleOf: (unit: string, metersPerPixel: number) => number) {
  return {
    expected,
    mix: mixNumbers,
    read(value: unknown, metersPerPixel: number) {
      const quantity = quantityOf(value);
      return quantity && !Number.isNaN(quantity.amount)
        ? quantity.amount * scaleOf(quantity.unit, metersPerPixel)
        : undefined;
    },
  } satisfies ParameterType<number>;
}

/** Also a length on the screen, which is in pixels whatever its suffix. */
export const NUMBER = numberType('a number', () => 1);
export const ALPHA = numberType('a number from 0 to 1', unit => (unit === '%' ? 0.01 : 1));
export const FONT_SIZE = numberType('a size such as 12px', unit => FONT_UNITS[unit] ?? 1);
/** In pixels. */
export const DISTANCE = numberType('a distance such as 4px or 12m', (unit, meters) => (unit === 'px' ? 1 : 1 / meters));

export const NUMBERS: ParameterType<number[]> = {
  expected: 'a number or a list of numbers',
  mix: mixLists,
  read(value) {
    const numbers = itemsOf(value).map(item => (item === 'NaN' ? NaN : quantityOf(item)?.amount));
    return numbers.every(number => number !== undefined) ? numbers : undefined;
  },
};

export const PAIR: ParameterType<number[]> = {
  expected: 'a number or a pair of numbers',
  mix: mixLists,
  read(value) {
    const [x, y = x] = NUMBERS.read(value, 1) ?? [];
    return Number.isFinite(x + y) ? [x, y] : undefined;
  },
};

export const ANYTHING: ParameterType<unknown> = {expected: 'a value', read: value => value};

export const FONT_WEIGHT: ParameterType<number> = {
  ...NUMBER,
  expected: 'normal, bold or a number from 100 to 900',
  read: value =>
    value === 'normal'
      ? 400
      : value === 'bold' || value === 'bolder'
        ? 700
        : value === 'lighter'
          ? 300
          : NUMBER.read(value, 1),
};

const parsedColors = new Map<string, Rgba | undefined>();

/** Not premultiplied. */
export const COLOR: ParameterType<Rgba> = {
  expected: 'a colour',
  mix: mixLists,
  rules: COLOR_RULES,
  read(value) {
    if (value instanceof Color) return value.rgb;
    if (typeof value === 'string') {
      if (parsedColors.size > MOST_REMEMBERED_COLORS) parsedColors.clear();
      if (!parsedColors.has(value)) parsedColors.set(value, Color.parse(value.trim())?.rgb);
      return parsedColors.get(value);
    }
    const [red, green, blue, alpha = 1] = (isList(value) && NUMBERS.read(value, 1)) || [];
    return Number.isFinite(red + green + blue + alpha) ? [red, green, blue, alpha] : undefined;
  },
};

/** The size of a point in pixels, given that of its image. */
export function pointSizeType([width, height]: number[]): ParameterType<number[]> {
  return {
    expected: 'a size such as 16px, 150% or [24px, auto]',
    mix: mixLists,
    read(value) {
      const items = itemsOf(value);
      const [x, y] = [width, height].map((natural, axis) => {
        const quantity = quantityOf(items[axis] ?? items[0]);
        return quantity && (quantity.unit === '%' ? (quantity.amount * natural) / 100 : quantity.amount);
      });
      if (x !== undefined && y !== undefined) return [x, y];
      if (x !== undefined && items[1] === 'auto') return [x, (x * height) / width];
      return y !== undefined && items[0] === 'auto' ? [(y * width) / height, y] : undefined;
    },
  };
}

export interface DashLength {
  amount: number;
  /** Otherwise it counts widths of the line. */
  isPixels: boolean;
}

export const DASH: ParameterType<DashLength[]> = {
  expected: `a list of up to ${MOST_DASH_ENTRIES} lengths, such as [2, 0.5] or [6px, 3px]`,
  read(value, metersPerPixel) {
    if (value === false || value === 'none') return [];
    const lengths = itemsOf(value).map(item => {
      const {amount = NaN, unit = ''} = quantityOf(item) ?? {};
      return {amount: unit === 'm' ? amount / metersPerPixel : amount, isPixels: unit !== ''};
    });
    return lengths.length <= MOST_DASH_ENTRIES && lengths.every(({amount}) => amount >= 0 && amount < Infinity)
      ? lengths
      : undefined;
  },
};

export function choiceOf(...names: string[]): ParameterType<string> {
  return {expected: `one of ${names.join(', ')}`, read: value => names.find(name => name === value)};
}

export const FLAG: ParameterType<boolean> = {
  expected: 'true or false',
  read: value => (value === 'false' ? false : Boolean(value)),
};
