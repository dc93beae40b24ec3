import {isObject, type JsonObject, quote} from '@traffic-map/io/json';
import {messageOf, type Problem, toProblem} from '@traffic-map/io/map-error';
import {checkKeys} from '../scene/files/check-keys.ts';
import {DRAW_GROUP} from '../scene/files/draw-keys.ts';
import type {Shape} from '../scene/files/key-shape.ts';
import {merge} from '../scene/files/merge.ts';
import {nearestName} from '../scene/files/nearest-name.ts';
import {CUSTOM_PREFIX, DRAW_ATTRIBUTES} from './attribute-names.ts';
import {readValue, readYaml} from './attribute-value.ts';

/** What CSS and SVG call these things. */
const OTHER_NAMES = new Map([
  ['opacity', 'alpha'],
  ['fill', 'color'],
  ['stroke', 'outline-color'],
  ['stroke-width', 'outline-width'],
  ['radius', 'size'],
  ['text-color', 'font-fill'],
  ['text-alpha', 'font-alpha'],
  ['text-size', 'font-size'],
  ['font-color', 'font-fill'],
  ['url', 'src'],
]);

export type Complain = (level: 'warning' | 'error', problem: Problem) => void;

/** Reads the attributes of one element. A malformed one is reported and left out. */
export class AttributeReader {
  readonly #place: string;
  readonly #attributes: Map<string, string>;
  readonly #complain: Complain;
  readonly #failed = new Set<string>();

  constructor(place: string, attributes: Record<string, string>, complain: Complain) {
    this.#place = place;
    this.#attributes = new Map(Object.entries(attributes));
    this.#complain = complain;
  }

  has(name: string): boolean {
    return this.#attributes.has(name);
  }

  hasFailed(name: string): boolean {
    return this.#failed.has(name);
  }

  text(name: string): string | undefined {
    return this.#attributes.get(name)?.trim() || undefined;
  }

  async read<Value>(name: string, read: (text: string) => Promise<Value>): Promise<Value | undefined> {
    const text = this.#attributes.get(name);
    try {
      return text === undefined ? undefined : await read(text);
    } catch (error) {
      this.#failed.add(name);
      this.fail('bad-attribute', `${name}=${quote(text)}: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** The text of a child script, which must hold a map. Lines are counted from the script's own first. */
  async script(text: string, shape: Shape): Promise<JsonObject | undefined> {
    try {
      const body = (await readYaml(text)) ?? {};
      if (!isObject(body)) throw new Error(`expected a map, found ${quote(body)}`);
      this.checkKeys(body, shape, 'script');
      return body;
    } catch (error) {
      this.#complain('error', toProblem(error, 'bad-yaml', `${this.#place}: cannot read its YAML script`));
      return undefined;
    }
  }

  /** A draw group. `customNames` are the attributes that shaders declare, whose case HTML does not keep. */
  async drawParameters(customNames: string[], except: string[] = []): Promise<JsonObject> {
    let group: JsonObject = {};
    // `outline` sorts before `outline-color`, which then wins over it.
    for (const name of [...this.#attributes.keys()].sort()) {
      const isCustom = name.startsWith(CUSTOM_PREFIX);
      const path = isCustom ? ['attributes', this.#customName(name, customNames)] : DRAW_ATTRIBUTES.get(name);
      const value = path && !except.includes(name) ? await this.read(name, readValue) : undefined;
      if (!path || value === undefined) continue;
      const [key, ...inner] = path;
      group = merge(group, {[key]: inner.reduceRight<unknown>((held, part) => ({[part]: held}), value)});
    }
    this.checkKeys(group, DRAW_GROUP, 'attribute');
    return group;
  }

  /** Warns of every attribute but these. */
  checkNames(known: string[], takesParameters: boolean) {
    for (const name of this.#attributes.keys()) {
      const isParameter = DRAW_ATTRIBUTES.has(name) || name.startsWith(CUSTOM_PREFIX);
      if (known.includes(name) || (takesParameters && isParameter)) continue;
      const valid = takesParameters ? [...known, ...DRAW_ATTRIBUTES.keys()] : known;
      const other = valid.find(each => each === OTHER_NAMES.get(name));
      const nearest = other ?? nearestName(name, [...valid, 'hidden']);
      this.warn('unknown-attribute', `unknown attribute "${name}".${nearest ? ` Did you mean "${nearest}"?` : ''}`);
    }
  }

  checkKeys(value: unknown, shape: Shape, path: string) {
    checkKeys(value, shape, path, ({code, message}) => this.warn(code, message));
  }

  warn(code: string, message: string) {
    this.#complain('warning', toProblem(message, code, this.#place));
  }

  fail(code: string, message: string) {
    this.#complain('error', toProblem(message, code, this.#place));
  }

  #customName(attribute: string, declared: string[]): string {
    const name = attribute.slice(CUSTOM_PREFIX.length).replaceAll('-', '_');
    const bare = (text: string) => text.toLowerCase().replaceAll('_', '');
    const found = declared.includes(name) ? name : declared.find(each => bare(each) === bare(name));
    const nearest = found === undefined ? nearestName(name, declared) : undefined;
    if (nearest)
      this.warn('unknown-attribute', `no shader element declares "${name}". Did you mean "attr-${nearest}"?`);
    return found ?? name;
  }
}
