import {DEEPEST_NESTING} from './limits.ts';
import {MapError} from './map-error.ts';

export type JsonObject = Record<string, unknown>;

const LONGEST_QUOTE = 60;
const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function isNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

export function isNumberList(value: unknown, length?: number): value is number[] {
  return isList(value) && value.every(isNumber) && (length === undefined || value.length === length);
}

export function isStringList(value: unknown): value is string[] {
  return isList(value) && value.every(item => typeof item === 'string');
}

/** A value as it reads in an error message. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** Guards the recursive code that follows, also against an object that holds itself. */
export function checkNesting(value: unknown, depth = 0) {
  if (typeof value !== 'object' || value === null) return;
  if (depth >= DEEPEST_NESTING) {
    throw new MapError('too-deep', `it is nested deeper than the limit of ${DEEPEST_NESTING} levels`);
  }
  for (const item of Object.values(value)) checkNesting(item, depth + 1);
}

/** The error names the line and column. The engine's own message does not always, and may quote a key in the text. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (/^\s*</.test(text)) throw new MapError('bad-json', 'it is HTML or XML, not JSON');
    const at = firstFault(text);
    let line = 1;
    for (let end = text.indexOf('\n'); end >= 0 && end < at; end = text.indexOf('\n', end + 1)) line++;
    const column = at - text.slice(0, at).lastIndexOf('\n');
    const found = at < text.length ? quote(text[at]) : 'end';
    throw new MapError('bad-json', `it is not valid JSON: unexpected ${found} at line ${line}, column ${column}`);
  }
}

/** The offset at which the text stops being JSON. */
function firstFault(text: string): number {
  const closers: string[] = [];
  let at = 0;

  function skip(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    const found = pattern.test(text);
    if (found) at = pattern.lastIndex;
    return found;
  }
  function take(mark: string): boolean {
    skip(SPACE);
    if (text[at] !== mark) return false;
    at++;
    return true;
  }
  function takeString(): boolean {
    if (!take('"')) return false;
    while (text[at] !== '"') {
      if (text[at] !== '\\' && text.charCodeAt(at) >= 0x20) at++;
      else if (!skip(ESCAPE)) return false;
    }
    return take('"');
  }

  for (;;) {
    if (closers.at(-1) === '}' && !(takeString() && take(':'))) return at;
    const closer = take('{') ? '}' : take('[') ? ']' : undefined;
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !(text[at] === '"' ? takeString() : skip(SCALAR))) return at;
    while (closers.length > 0 && take(closers[closers.length - 1])) closers.pop();
    skip(SPACE);
    if (closers.length === 0 || !take(',')) return at;
  }
}
