import {checkNesting, isList, isObject, isString, type JsonObject, quote} from '@traffic-map/io/json';
import {MapError, type Problem, toProblem} from '@traffic-map/io/map-error';
import {resolveUrl} from '@traffic-map/io/url';
import {LAYER_TYPES, type Plan, type PlanLayer, type PlanSource} from '../plan.ts';
import {compileLayer, type LayerContext, withoutRef} from './compile-layer.ts';
import {compileProperties, readTransition, readTransitions} from './compile-properties.ts';
import {readCamera, readFonts, readSprites} from './compile-root.ts';
import {compileSource} from './compile-source.ts';
import {Fields} from './fields.ts';
import {withGlobalState} from './global-state.ts';

const DEFAULT_TRANSITION = {durationMs: 300, delayMs: 0};
const NEWER_ROOT_MEMBERS = ['terrain', 'sky', 'fog', 'projection', 'lights', 'imports', 'roll', 'centerAltitude'];
const NEWER_LAYER_TYPES = ['sky', 'color-relief', 'model', 'slot', 'clip', 'raster-particle', 'building', 'custom'];

export interface Compiled {
  plan: Plan;
  errors: Problem[];
  warnings: Problem[];
}

export const EMPTY_STYLE = {version: 8, sources: {}, layers: []};

/** Compiles whatever is valid and lists the rest. Throws only if the JSON is no style at all. */
export function compileStyle(json: unknown, baseUrl: string): Compiled {
  const fields = new Fields(json, 'bad-style');
  const writtenLayers = fields.required('layers', 'a list of layers', isList);
  if (fields.json.version !== undefined && fields.json.version !== 8) {
    throw new MapError('bad-style', `version: expected 8, found ${quote(fields.json.version)}`);
  }

  const errors: Problem[] = [];
  const ignored = new Map<string, string>();
  function attempt<Result>(place: string, code: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      errors.push(toProblem(error, code, place));
      return undefined;
    }
  }
  const root = <Result>(read: () => Result) => attempt('Style', 'bad-style', read);
  const ignoreIn = (place: string) => (name: string) => void (ignored.has(name) || ignored.set(name, place));

  const writtenSources = root(() => fields.object('sources')) ?? {};
  const sources = new Map<string, PlanSource>();
  for (const [name, source] of Object.entries(writtenSources)) {
    attempt(`Source "${name}"`, 'bad-source', () => sources.set(name, compileSource(name, source, baseUrl)));
  }

  const state = root(() => fields.object('state'));
  const byId = new Map(writtenLayers.map(layer => [isObject(layer) ? layer.id : undefined, layer]));
  const ids = new Set<unknown>();
  const layers = writtenLayers.flatMap((written, index) => {
    const id = isObject(written) && isString(written.id) ? written.id : undefined;
    const place = id === undefined ? `layers[${index}]` : `Layer "${id}"`;
    const layer = attempt(place, 'bad-layer', () => {
      if (id !== undefined && ids.has(id)) throw new MapError('bad-layer', 'id: an earlier layer has the same one');
      ids.add(id);
      checkNesting(written);
      const whole = withoutRef(new Fields(written, 'bad-layer').json, byId);
      // A broken source has been reported; its layers have no fault of their own.
      if (isString(whole.source) && Object.hasOwn(writtenSources, whole.source) && !sources.has(whole.source)) return;
      return readLayer(state ? withGlobalState(whole, state) : whole, {sources, ignore: ignoreIn(`layer "${id}"`)});
    });
    return layer ?? [];
  });

  const readLight = (light: JsonObject = {}) => {
    checkNesting(light);
    return fields.within('light', () => ({
      light: compileProperties('light', light, 'light', ignoreIn('the light')),
      lightTransitions: readTransitions(light),
    }));
  };
  const plan: Plan = {
    sources,
    layers,
    sprites: root(() => readSprites(fields, baseUrl)) ?? [],
    glyphs: root(() => fields.string('glyphs') && resolveUrl(String(fields.json.glyphs), baseUrl)) || undefined,
    fonts: root(() => readFonts(fields, baseUrl)) ?? [],
    ...(root(() => readLight(fields.object('light'))) ?? readLight()),
    transition: {
      ...DEFAULT_TRANSITION,
      ...root(() => fields.within('transition', () => readTransition(fields.json.transition ?? {}))),
    },
    camera: readCamera(fields, root),
  };
  NEWER_ROOT_MEMBERS.filter(name => isInUse(fields.json[name])).forEach(ignoreIn('the style'));
  return {plan, errors, warnings: ignored.size === 0 ? [] : [unsupported(ignored)]};
}

function readLayer(json: unknown, context: LayerContext): PlanLayer | undefined {
  const fields = new Fields(json, 'bad-layer');
  if (NEWER_LAYER_TYPES.some(type => type === fields.json.type)) {
    context.ignore(`the layer type ${quote(fields.json.type)}`);
    return undefined;
  }
  const type = fields.choice('type', LAYER_TYPES);
  if (!type) throw new MapError('bad-layer', `it needs a "type": one of ${LAYER_TYPES.join(', ')}`);
  return compileLayer(type, fields, context);
}

/** Editors write `"roll": 0` and the flat projection into styles that use neither. */
function isInUse(member: unknown): boolean {
  return Boolean(member) && !(isObject(member) && (member.type ?? member.name) === 'mercator');
}

function unsupported(ignored: Map<string, string>): Problem {
  const list = [...ignored].map(([name, place]) => `${name} (in ${place})`).join(', ');
  return {code: 'unsupported', message: `The style draws without what is unknown or not supported: ${list}.`};
}
