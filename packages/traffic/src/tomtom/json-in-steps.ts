import {isList, parseJson} from '@traffic-map/io/json';
import type {Steps} from '../steps.ts';

/** About a millisecond of parsing. */
const RUN_CHARACTERS = 100_000;
const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Array.from('"\\,[]{}', mark =>
  mark.charCodeAt(0),
);

/** As `parseJson`, for a text whose bulk is in lists. The outermost ones are parsed a run of items at a time. */
export function* parseJsonInSteps(text: string, runCharacters = RUN_CHARACTERS): Steps<unknown> {
  if (text.length <= runCharacters) return parseJson(text);
  try {
    const lists: unknown[][] = [];
    let frame = '';
    let framedTo = 0;
    for (let at = 0; at < text.length; at++) {
      if (text.charCodeAt(at) === QUOTE) at = endOfString(text, at);
      if (text.charCodeAt(at) !== OPEN_LIST) continue;
      const {items, end} = yield* readList(text, at, runCharacters);
      frame += `${text.slice(framedTo, at)}[${lists.push(items) - 1}]`;
      at = end;
      framedTo = end + 1;
    }
    return JSON.parse(frame + text.slice(framedTo), (_key, value) => (isList(value) ? lists[Number(value[0])] : value));
  } catch {
    // The whole text again, for an error that names the place.
    return parseJson(text);
  }
}

function* readList(text: string, open: number, runCharacters: number): Steps<{items: unknown[]; end: number}> {
  const items: unknown[] = [];
  for (let start = open + 1; ;) {
    const end = endOfRun(text, start, runCharacters);
    const isLast = text.charCodeAt(end) === CLOSE_LIST;
    const run: unknown[] = JSON.parse(`[${text.slice(start, end)}]`);
    if (run.length === 0 && !(isLast && items.length === 0)) throw new SyntaxError('A comma has no item beside it.');
    for (const item of run) items.push(item);
    if (isLast) return {items, end};
    start = end + 1;
    yield;
  }
}

/** The first comma between two items that is far enough from the start, or else the end of the list. */
function endOfRun(text: string, start: number, runCharacters: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, at);
    else if (depth === 0 && (code === CLOSE_LIST || (code === COMMA && at - start >= runCharacters))) return at;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) depth++;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
  }
  throw new SyntaxError('A list has no end.');
}

function endOfString(text: string, open: number): number {
  let at = open + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  return at;
}
