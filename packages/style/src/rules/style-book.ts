import {isList, type JsonObject, quote} from '@traffic-map/io/json';
import {DEEPEST_NESTING} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import {DASH_KEYS} from '../scene/files/draw-keys.ts';
import {merge} from '../scene/files/merge.ts';
import {readMaterial} from './lighting.ts';
import type {Notes} from './notes.ts';
import {NUMBER} from './parameter-types.ts';
import {isSet, membersOf} from './read-parameter.ts';
import {BASES, BLENDS, type Block, BLOCKS, type CustomAttribute, type DrawStyle} from './rule-plan.ts';
import {readAttribute, readDefine, readUniform} from './shader-inputs.ts';

const LOOKS = ['texture', ...DASH_KEYS];
const LAST_WINS = ['base', 'blend', 'blend_order', 'lighting', 'raster', ...LOOKS];
const BUILT_IN = new Map<string, JsonObject>(
  BASES.flatMap(base => [
    [base, {base}] as const,
    ...BLENDS.map(blend => [`${blend}_${base}`, {base, blend}] as const),
  ]),
);

export interface WrittenStyle {
  json: JsonObject;
  owner?: string;
}

/** A style and its mixins as one. */
interface Mixed {
  settings: JsonObject;
  isAnimated: boolean;
  hasTexcoords: boolean;
  draw: JsonObject;
  material: JsonObject;
  defines: JsonObject;
  uniforms: JsonObject;
  attributes: Map<string, CustomAttribute & {style: string}>;
  blocks: Block[];
  /** Its blocks cannot compile, and the reason has been reported. */
  isBroken: boolean;
}

/** The draw styles that rules can name. Each is compiled when it is first asked for. */
export class StyleBook {
  readonly #mixed = new Map<string, Mixed>();
  readonly #styles = new Map<string, DrawStyle | undefined>();

  constructor(
    readonly written: Map<string, WrittenStyle>,
    readonly notes: Notes,
  ) {}

  /** Undefined for an unknown style, and for one without a base. */
  get(name: string): DrawStyle | undefined {
    if (!this.#styles.has(name)) this.#styles.set(name, this.#has(name) ? this.#compile(name) : undefined);
    return this.#styles.get(name);
  }

  /** Why `get` has nothing for this name. */
  explain(name: string): string {
    if (this.#has(name)) return `the style "${name}" has no valid base, so it can only be mixed into others.`;
    return `there is no style "${name}".${this.notes.suggest(name, this.#names())}`;
  }

  *#names(): Iterable<string> {
    yield* this.written.keys();
    yield* BUILT_IN.keys();
  }

  #has(name: string): boolean {
    return this.written.has(name) || BUILT_IN.has(name);
  }

  #attempt<Result>(style: string, path: string, read: () => Result): Result | undefined {
    return this.notes.attempt(`Style "${style}": ${path}`, 'bad-shader', read, this.written.get(style)?.owner);
  }

  #mix(name: string, trail: string[]): Mixed {
    const known = this.#mixed.get(name);
    if (known) return known;
    const {json: written = {}, owner} = this.written.get(name) ?? {};
    const json = {...BUILT_IN.get(name), ...written};
    const mixins = (isList(json.mix) ? json.mix : [json.mix]).flatMap(mixin => (mixin ? String(mixin) : []));
    const parts = mixins.flatMap(mixin => {
      if (!this.#has(mixin)) this.notes.warn('unknown-style', `Style "${name}": mix: ${this.explain(mixin)}`, owner);
      else if (mixin === name || trail.includes(mixin) || trail.length >= DEEPEST_NESTING) {
        const chain = [...trail, name, mixin].join(' → ');
        this.notes.error('bad-shader', `Style "${name}": mix: it goes in a circle or too deep (${chain})`, owner);
      } else return this.#mix(mixin, [...trail, name]);
      return [];
    });
    const mixed = [...parts, this.#read(name, json)].reduce((under, over) => this.#combine(name, under, over));
    this.#mixed.set(name, mixed);
    return mixed;
  }

  #read(style: string, json: JsonObject): Mixed {
    const shaders = membersOf(json.shaders);
    const attributes = Object.entries(membersOf(shaders.attributes)).map(([name, declared]) =>
      this.#attempt(style, `shaders.attributes.${name}`, () => ({...readAttribute(name, declared), style})),
    );
    const codeOf = (written: unknown) =>
      (isList(written) ? written : [written]).filter(code => typeof code === 'string');
    return {
      settings: Object.fromEntries(LAST_WINS.flatMap(key => (isSet(json[key]) ? [[key, json[key]]] : []))),
      isAnimated: json.animated === true,
      hasTexcoords: json.texcoords === true,
      draw: membersOf(json.draw),
      material: membersOf(json.material),
      defines: membersOf(shaders.defines),
      uniforms: membersOf(shaders.uniforms),
      attributes: new Map(attributes.flatMap(attribute => (attribute ? [[attribute.name, attribute]] : []))),
      blocks: BLOCKS.flatMap(name => codeOf(membersOf(shaders.blocks)[name]).map(code => ({name, style, code}))),
      isBroken: attributes.includes(undefined),
    };
  }

  #combine(style: string, under: Mixed, over: Mixed): Mixed {
    const clashes = [...over.attributes.values()].filter(({name, type, style: second}) => {
      const first = under.attributes.get(name);
      if (!first || first.type === type) return false;
      const message = `the attribute "${name}" is a ${first.type} in "${first.style}", which clashes with its type ${type} in "${second}"`;
      this.notes.error('bad-shader', `Style "${style}": ${message}`, this.written.get(style)?.owner);
      return true;
    });
    return {
      settings: {...under.settings, ...over.settings},
      isAnimated: under.isAnimated || over.isAnimated,
      hasTexcoords: under.hasTexcoords || over.hasTexcoords,
      draw: merge(under.draw, over.draw),
      material: {...under.material, ...over.material},
      defines: {...under.defines, ...over.defines},
      uniforms: {...under.uniforms, ...over.uniforms},
      attributes: new Map([...under.attributes, ...over.attributes]),
      blocks: [...new Set([...under.blocks, ...over.blocks])],
      isBroken: under.isBroken || over.isBroken || clashes.length > 0,
    };
  }

  #compile(name: string): DrawStyle | undefined {
    const mixed = this.#mix(name, []);
    const {settings} = mixed;
    const choice = <Name extends string>(key: string, names: readonly Name[]) =>
      this.#attempt(name, key, () => {
        const found = names.find(each => each === settings[key]);
        if (found || !settings[key]) return found;
        throw new MapError('bad-shader', `expected one of ${names.join(', ')}, found ${quote(settings[key])}`);
      });
    const readEach = <Result>(
      key: 'defines' | 'uniforms',
      read: (name: string, value: unknown) => Result | undefined,
    ) =>
      Object.entries(mixed[key]).flatMap(([each, value]) => {
        const result =
          value === null ? undefined : this.#attempt(name, `shaders.${key}.${each}`, () => read(each, value));
        return result ? [result] : [];
      });
    const base = choice('base', BASES);
    if (!base) return undefined;
    const isLit = settings.lighting !== false && base !== 'points' && base !== 'text';
    return {
      name,
      owner: this.written.get(name)?.owner,
      base,
      blend: choice('blend', BLENDS),
      blendOrder: NUMBER.read(settings.blend_order, 1),
      draw: mixed.draw,
      looks: Object.fromEntries(Object.entries(settings).filter(([key]) => LOOKS.includes(key))),
      lighting: !isLit ? 'none' : settings.lighting === 'vertex' ? 'vertex' : 'fragment',
      raster: choice('raster', ['color', 'normal', 'custom'] as const) ?? (base === 'raster' ? 'color' : undefined),
      isAnimated: mixed.isAnimated,
      hasTexcoords: mixed.hasTexcoords,
      material: readMaterial(mixed.material),
      defines: readEach('defines', readDefine),
      uniforms: readEach('uniforms', readUniform),
      attributes: [...mixed.attributes.values()].map(({name, type, isVarying}) => ({name, type, isVarying})),
      blocks: mixed.isBroken ? [] : mixed.blocks,
    };
  }
}
