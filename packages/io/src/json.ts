import {firstFault} from './json-fault.ts';
import {DEEPEST_NESTING, tooDeep} from './limits.ts';
import {MapError, withoutSecrets} from './map-error.ts';

export type JsonObject = Record<string, unknown>;

const LONGEST_QUOTE = 60;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function isString(value: unknown): value is string {
  return typeof value === 'string';
}

export function isNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

export function isNumberList(value: unknown, length?: number): value is number[] {
  return isList(value) && value.every(isNumber) && (length === undefined || value.length === length);
}

export function isStringList(value: unknown): value is string[] {
  return isList(value) && value.every(isString);
}

/** A value as it reads in an error message. */
export function quote(value: unknown): string {
  const whole = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  // A key is known by what stands around it, so it has to go before the text is cut short.
  const text = withoutSecrets(whole.slice(0, 10 * LONGEST_QUOTE));
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** Guards the recursive code that follows, also against an object that holds itself. */
export function checkNesting(value: unknown, depth = 0) {
  if (typeof value !== 'object' || value === null) return;
  if (depth >= DEEPEST_NESTING) throw tooDeep();
  for (const item of Object.values(value)) checkNesting(item, depth + 1);
}

/** The error names the line and column. The engine's own message does not always, and may quote a key in the text. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (!text.trim()) throw new MapError('bad-json', 'it is empty');
    if (/^\s*</.test(text)) throw new MapError('bad-json', 'it is HTML or XML, not JSON');
    const at = firstFault(text);
    let line = 1;
    for (let end = text.indexOf('\n'); end >= 0 && end < at; end = text.indexOf('\n', end + 1)) line++;
    const column = at - text.slice(0, at).lastIndexOf('\n');
    const found = at < text.length ? quote(text[at]) : 'end';
    throw new MapError('bad-json', `it is not valid JSON: unexpected ${found} at line ${line}, column ${column}`);
  }
}
