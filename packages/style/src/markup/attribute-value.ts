/** Turns the text of an attribute into the data that a scene would have in its place. */
import {checkNesting, isList, isObject, isStringList} from '@traffic-map/io/json';
import {isFunctionText} from '../scene/functions/function-text.ts';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WORDS = new Map<string, unknown>([
  ['', true],
  ['true', true],
  ['false', false],
  ['null', null],
  ['NaN', NaN],
]);
/** Within brackets, YAML would take `#f00` for a comment and cut `rgb(1, 2, 3)` at its commas. */
const QUOTED_OR_COLOR = /"(?:[^"\\]|\\.)*"|'[^']*'|(?<=[\s,[])(#[\da-f]{3,8}\b|(?:rgb|hsl)a?\([^()]*\))/gi;

let yaml: Promise<typeof import('../scene/files/yaml.ts')> | undefined;

export async function readYaml(text: string): Promise<unknown> {
  yaml ??= import('../scene/files/yaml.ts');
  return (await yaml).parseYaml(text);
}

/** A bare attribute is true. Text that is nothing else stays text. */
export async function readValue(raw: string): Promise<unknown> {
  const text = raw.trim();
  if (WORDS.has(text)) return WORDS.get(text);
  if (NUMBER.test(text)) return Number(text);
  return /^[[{]/.test(text) ? readData(text) : text;
}

export async function readNumber(raw: string): Promise<number> {
  const value = await readValue(raw);
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new Error('must be a number.');
}

/** A list, or names parted by commas. `separator` may allow spaces too, for names that hold none. */
export async function readNames(raw: string, separator = /,/): Promise<string[]> {
  const names = /^\s*\[/.test(raw) ? await readData(raw) : raw.split(separator);
  if (!isStringList(names)) throw new Error('must be a name or a list of names.');
  return names.map(name => name.trim()).filter(Boolean);
}

/** A map may do without its braces: `kind: park, area: {min: 100}`. */
export async function readMap(raw: string): Promise<unknown> {
  const text = raw.trim();
  if (/^[[{]/.test(text)) return readData(text);
  return text.includes('\n') ? readData(raw).catch(() => readData(`{${text}}`)) : readData(`{${text}}`);
}

export async function readFilter(raw: string): Promise<unknown> {
  const text = raw.trim();
  if (text === '' || text === 'null') return undefined;
  if (isFunctionText(text)) return text;
  const property = /^feature\.([\w:$-]+)$/.exec(text)?.[1];
  if (property) return `function() { return feature[${JSON.stringify(property)}]; }`;
  const filter = /^[[{]|:/.test(text) ? await readMap(raw) : undefined;
  // YAML reads `kind:park` as a key with no value, which would match everything.
  const joined = isObject(filter)
    ? Object.keys(filter).find(key => filter[key] === null && !text.includes(`${key}:`))
    : undefined;
  if (joined !== undefined)
    throw new Error(`"${joined}" has no value. Write "key: value", with a space, or "key: [a, b]".`);
  if (isObject(filter) || isList(filter)) return filter;
  throw new Error('must be a filter such as "kind: park", an expression, or a function.');
}

async function readData(text: string): Promise<unknown> {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return readYaml(text.replace(QUOTED_OR_COLOR, (match, color?: string) => (color ? `"${color}"` : match)));
  }
  checkNesting(json);
  return json;
}
