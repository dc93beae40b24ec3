/** Copying 50 MB of objects to a worker stops the page for seconds. Written out in slices, it never stops for long. */
import {isList, isObject, type JsonObject} from '@traffic-map/io/json';
import {DEEPEST_NESTING} from '@traffic-map/io/limits';
import {nextTask} from '@traffic-map/io/next-task';
import type {PackedGeoJson} from '@traffic-map/style/plan';
import {toCloneable} from '../rules/plain-text.ts';
import {TextPack} from './text-pack.ts';

/** In values. This many are about 0.4 MB of GeoJSON, and 15 ms of copying. */
const MOST_COPIED = 40_000;
/** Longer text goes past the thread that draws, to be parsed by a tile worker. */
const LONGEST_COPIED_TEXT = 1_000_000;
const MOST_WRITTEN_AT_ONCE = 20_000;
const SLICE_CHARACTERS = 100_000;

/** The style with its large GeoJSON packed, or at once undefined if it has none. Rejects data that is not JSON. */
export function packLargeGeoJson(style: unknown, isWanted: () => boolean): Promise<JsonObject> | undefined {
  if (!isObject(style) || !isObject(style.sources)) return undefined;
  const large = Object.entries(style.sources).filter(
    (entry): entry is [string, JsonObject] =>
      isObject(entry[1]) && entry[1].type === 'geojson' && holdsMoreThan(MOST_COPIED, entry[1].data),
  );
  return large.length > 0 ? packSources({...style, sources: style.sources}, large, isWanted) : undefined;
}

/** The same for data on its own, as objects or as text. */
export function packIfLarge(data: unknown, isWanted: () => boolean): Promise<PackedGeoJson> | undefined {
  if (typeof data === 'string') return data.length > LONGEST_COPIED_TEXT ? pack(textPieces(data), isWanted) : undefined;
  return holdsMoreThan(MOST_COPIED, data) ? pack(jsonPieces(data, 0), isWanted) : undefined;
}

async function packSources(style: {sources: JsonObject}, large: [string, JsonObject][], isWanted: () => boolean) {
  const emptied = Object.fromEntries(large.map(([name, source]) => [name, {...source, data: null}]));
  // The rest is copied now, since the copy that a framework's proxy needs later would lose the packs.
  const copy = toCloneable({...style, sources: {...style.sources, ...emptied}});
  for (const [name, {data}] of large) {
    Object.assign(copy.sources[name] ?? {}, {data: await pack(jsonPieces(data, 0), isWanted)});
  }
  return copy;
}

async function pack(pieces: Iterable<string>, isWanted: () => boolean): Promise<PackedGeoJson> {
  const pack = new TextPack();
  let text = '';
  // Finding the data large has taken this task's share of time.
  await nextTask();
  for (const piece of pieces) {
    if ((text += piece).length < SLICE_CHARACTERS) continue;
    pack.add(text);
    text = '';
    await nextTask();
    if (!isWanted()) break;
  }
  pack.add(text);
  return pack.finish();
}

function* textPieces(text: string): Generator<string> {
  for (let from = 0, to; from < text.length; from = to) {
    to = from + SLICE_CHARACTERS;
    // Half of a surrogate pair cannot be encoded.
    if ((text.codePointAt(to - 1) ?? 0) > 0xffff) to++;
    yield text.slice(from, to);
  }
}

function* jsonPieces(value: unknown, depth: number): Generator<string> {
  if (depth > DEEPEST_NESTING || !holdsMoreThan(MOST_WRITTEN_AT_ONCE, value)) {
    yield JSON.stringify(value) ?? 'null';
  } else if (isList(value)) {
    for (let at = 0; at < value.length; at++) {
      yield at === 0 ? '[' : ',';
      yield* jsonPieces(value[at], depth + 1);
    }
    yield ']';
  } else if (isObject(value)) {
    for (const [at, name] of Object.keys(value).entries()) {
      yield `${at === 0 ? '{' : ','}${JSON.stringify(name)}:`;
      yield* jsonPieces(value[name], depth + 1);
    }
    yield '}';
  }
}

function holdsMoreThan(most: number, value: unknown): boolean {
  const pending = [value];
  for (let count = 0; pending.length > 0;) {
    const next = pending.pop();
    const items = isList(next) ? next : isObject(next) ? Object.values(next) : [];
    if ((count += items.length) > most) return true;
    for (const item of items) if (typeof item === 'object') pending.push(item);
  }
  return false;
}
