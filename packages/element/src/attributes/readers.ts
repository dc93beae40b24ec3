/** Checks what a page gives us. A reader takes an attribute's text or a property's value, and throws the broken rule. */
import {isNumber, quote} from '@traffic-map/io/json';
import {messageOf, type Report} from '@traffic-map/io/map-error';

export type Reader<Value> = (value: unknown) => Value;

const DECIMAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

/** The value read, or else nothing: when it is absent, or malformed and reported. */
export function readOrReport<Value>(name: string, value: unknown, read: Reader<Value>, report: Report) {
  if (value === undefined || value === null) return undefined;
  try {
    return read(value);
  } catch (error) {
    report({code: 'bad-attribute', message: `${name}=${quote(value)}: ${messageOf(error)}`});
    return undefined;
  }
}

/** `Number` alone would take "", "0x10" and `[]`. */
export function toNumber(value: unknown): number | undefined {
  const number = typeof value === 'string' && DECIMAL.test(value) ? Number(value) : value;
  return isNumber(number) ? number : undefined;
}

export function readNumber(value: unknown): number {
  const number = toNumber(value);
  if (number !== undefined) return number;
  const hasComma = typeof value === 'string' && /^-?\d+,\d+$/.test(value);
  throw new Error(
    `must be a number, ${hasComma ? `with a decimal point: "${value.replace(',', '.')}"` : 'with no unit'}.`,
  );
}

export function numberWithin(low: number, high = Infinity): Reader<number> {
  return value => {
    const number = readNumber(value);
    if (number >= low && number <= high) return number;
    throw new Error(high === Infinity ? `must be ${low} or more.` : `must be from ${low} to ${high}.`);
  };
}

export function readText(value: unknown): string {
  if (typeof value === 'string' || value instanceof URL) return String(value).trim();
  throw new Error('must be text.');
}

/** Blank text counts as none. */
export function optionalText(value: unknown): string | undefined {
  return String(value ?? '').trim() || undefined;
}

export function oneOf<Name extends string>(names: readonly Name[]): Reader<Name> {
  return value => {
    const name = names.find(each => each === value);
    if (name === undefined) throw new Error(`${quote(value)} is not one of ${names.join(', ')}.`);
    return name;
  };
}

/** An array, or words parted by commas or spaces. An empty list counts as none. */
export function listOf<Item>(read: Reader<Item>): Reader<Item[] | undefined> {
  return value => {
    const items = Array.isArray(value) ? value : readText(value).match(/[^\s,]+/g);
    return items?.length ? items.map(item => read(item)) : undefined;
  };
}

export function readLocale(value: unknown): string | undefined {
  const text = readText(value);
  try {
    return text ? Intl.getCanonicalLocales(text)[0] : undefined;
  } catch {
    const fix = text.includes('_') ? `, with a hyphen: "${text.replaceAll('_', '-')}"` : ', such as "de" or "en-GB"';
    throw new Error(`must be a BCP 47 language tag${fix}.`);
  }
}

/** An absolute URL to put paths after. */
export function baseUrlAgainst(pageUrl: string): Reader<string | undefined> {
  return value => {
    const text = readText(value);
    if (!text) return undefined;
    const url = URL.canParse(text, pageUrl) ? new URL(text, pageUrl) : undefined;
    // A bare host name would pass as a path of the page's own server, and the key would go there.
    if (url && /^(https?:\/\/|\.*\/)/i.test(text) && !url.search && !url.hash) return url.href.replace(/\/+$/, '');
    throw new Error('must start with "https://", "http://", "/" or "./", and have no query.');
  };
}
