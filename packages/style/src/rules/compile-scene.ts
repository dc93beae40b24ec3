import {clamp} from '@traffic-map/geo/mercator';
import {isList, isObject, isString, type JsonObject} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {contentKey} from '../content-key.ts';
import {compileProperties} from '../json/compile-properties.ts';
import {compileStyle, EMPTY_STYLE} from '../json/compile-style.ts';
import {Fields} from '../json/fields.ts';
import {ALL_LAYERS, type Plan, type PlanLayer} from '../plan.ts';
import {compileRule, isRasterSource, type RuleContext} from './compile-rule.ts';
import {loadInterpreter} from './dynamic-values.ts';
import {readFonts} from './fonts.ts';
import {DEFAULT_LIGHT, readLight} from './lighting.ts';
import type {Notes} from './notes.ts';
import {COLOR} from './parameter-types.ts';
import {readLayer} from './read-layer.ts';
import {isStops, membersOf, readStops} from './read-parameter.ts';
import type {Stage} from './rule-plan.ts';
import {activeCamera, readLens, readView} from './scene-camera.ts';
import {readSceneSource, type SceneSource} from './scene-sources.ts';
import {StyleBook} from './style-book.ts';
import {hasFunctions} from './survey.ts';
import {readTexture, sheetsOf} from './textures.ts';

/** The Tilezen basemaps keep layers ready for sources that an application may add, such as a route. */
const SPARE_SOURCE_PREFIX = 'mz_';
const DEEPEST_ZOOM = 24;

export interface CompiledScene {
  plan: Plan;
  /** Child elements can use the scene's styles, textures and globals. */
  context: RuleContext;
}

/** Compiles whatever is valid of a loaded scene, and notes the rest. */
export async function compileScene(scene: JsonObject, baseUrl: string, notes: Notes): Promise<CompiledScene> {
  if (hasFunctions([scene.layers, scene.styles])) await loadInterpreter();

  /** The valid entries of a top-level map. A `null` takes one away. */
  function readEach<Result>(key: string, what: string, read: (name: string, json: unknown) => Result | undefined) {
    const entries = Object.entries(membersOf(scene[key])).flatMap(([name, json]) => {
      const result =
        json === null ? undefined : notes.attempt(`${what} "${name}"`, 'bad-style', () => read(name, json));
      return result === undefined ? [] : [[name, result] as const];
    });
    return new Map(entries);
  }

  const sources = readEach('sources', 'Source', (name, json) => readSceneSource(name, json, baseUrl));
  const lights = readEach('lights', 'Light', (name, json) =>
    membersOf(json).visible === false ? undefined : readLight(name, json),
  );
  const camera = activeCamera(scene);
  const settings = membersOf(scene.scene);
  const stage: Stage = {
    lens: notes.attempt('Camera', 'bad-style', () => readLens(camera)) ?? readLens({}),
    lights: lights.size > 0 ? [...lights.values()] : [DEFAULT_LIGHT],
    isFrozen: settings.animated === false,
  };
  const context: RuleContext = {
    dialect: 'scene',
    styles: new StyleBook(
      readEach('styles', 'Style', (_, json) => ({json: new Fields(json, 'bad-style').json})),
      notes,
    ),
    textures: readEach('textures', 'Texture', (_, json) => readTexture(json, baseUrl)),
    global: membersOf(scene.global),
    globalKey: contentKey(scene.global),
    baseUrl,
    notes,
  };

  const byTopLayer = readEach('layers', 'Layer', (name, json) => {
    const layer = new Fields(json, 'bad-layer');
    const root = readLayer(layer.json, name);
    if (!root) return undefined;
    const data = new Fields(layer.required('data', 'a map with the "source" to draw', isObject), 'bad-layer');
    const sourceName = data.within('data', () => data.required('source', 'the name of a source', isString));
    const source = sourceNamed(sourceName, sources, membersOf(scene.sources), notes);
    const written = data.json.all_layers === true ? ALL_LAYERS : (data.json.layer ?? name);
    return [...(source?.parts ?? [])].flatMap(([partName, part]) => {
      const isRaster = isRasterSource(part);
      const top = {
        name,
        root,
        sourceName: partName,
        source: part,
        sourceLayers: isRaster ? [partName] : [...new Set((isList(written) ? written : [written]).map(String))],
        rasters: [...(isRaster ? [partName] : []), ...(source?.rasters ?? []).filter(each => sources.has(each))],
        minZoom: source?.minZoom ?? 0,
        maxZoom: source?.maxZoom ?? Infinity,
        stage,
      };
      return compileRule(top, context).map(each => (part.alpha === undefined ? each : faded(each, part.alpha)));
    });
  });
  const layers = inPasses([...byTopLayer.values()].flat());
  const {plan} = compileStyle(
    {...EMPTY_STYLE, layers: backgroundOf(membersOf(settings.background).color, notes)},
    baseUrl,
  );
  return {
    context,
    plan: {
      ...plan,
      sources: new Map([...sources.values()].flatMap(({parts}) => [...parts])),
      layers: [...plan.layers, ...layers],
      sprites: sheetsOf(layers),
      fonts: readFonts(membersOf(scene.fonts)),
      camera: readView(camera),
    },
  };
}

/** Undefined for a broken source, which has been reported, and for a spare one. */
function sourceNamed(
  name: string,
  sources: Map<string, SceneSource>,
  written: JsonObject,
  notes: Notes,
): SceneSource | undefined {
  if (Object.hasOwn(written, name) || name.startsWith(SPARE_SOURCE_PREFIX)) return sources.get(name);
  throw new MapError('bad-layer', `data.source: there is no source "${name}".${notes.suggest(name, sources.keys())}`);
}

function faded(layer: PlanLayer, alpha: number): PlanLayer {
  const paint = compileProperties('paint_raster', {'raster-opacity': clamp(alpha, 0, 1)}, layer.id);
  return {...layer, paint: {...layer.paint, ...paint}};
}

/** By `blend_order`. Where that ties, labels lie on top, and a style's outlines under its lines. */
function inPasses(layers: PlanLayer[]): PlanLayer[] {
  const styleRanks = new Map([...new Set(layers.map(({rule}) => rule?.style.name))].map((name, rank) => [name, rank]));
  const ranksOf = ({type, rule}: PlanLayer) => [
    type === 'symbol' && rule?.blendOrder === -Infinity ? -Number.MAX_VALUE : (rule?.blendOrder ?? 0),
    Number(type === 'symbol'),
    rule?.blend === 'opaque' ? 0 : (styleRanks.get(rule?.style.name) ?? 0),
    Number(rule?.role !== 'outline'),
  ];
  return layers
    .map(layer => ({layer, ranks: ranksOf(layer)}))
    .sort((a, b) => {
      const at = a.ranks.findIndex((rank, index) => rank !== b.ranks[index]);
      return at < 0 ? 0 : a.ranks[at] - b.ranks[at];
    })
    .map(({layer}) => layer);
}

/** As the layers of a style JSON. */
function backgroundOf(written: unknown, notes: Notes): JsonObject[] {
  if (written === undefined || written === null) return [];
  const colors = Array.from({length: isStops(written) ? DEEPEST_ZOOM + 1 : 1}, (_, zoom) =>
    isStops(written) ? readStops(written, COLOR, zoom + 1, 1) : COLOR.read(written, 1),
  );
  if (colors.includes(undefined))
    notes.error('bad-value', 'scene.background.color: expected a colour or stops of colours');
  const [first, ...others] = colors.map((rgba = [1, 1, 1, 1]) => {
    return ['rgba', ...rgba.map((channel, index) => clamp(channel, 0, 1) * (index < 3 ? 255 : 1))];
  });
  const color =
    others.length > 0 ? ['step', ['zoom'], first, ...others.flatMap((each, index) => [index + 1, each])] : first;
  return [{id: 'background', type: 'background', paint: {'background-color': color}}];
}
