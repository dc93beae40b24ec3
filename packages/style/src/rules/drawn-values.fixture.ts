/** For tests: compiles rules, and reads back what they draw. */
import type {JsonObject} from '@traffic-map/io/json';
import {compileStyle} from '../json/compile-style.ts';
import type {Overlay} from '../overlay.ts';
import type {Plan} from '../plan.ts';
import {parseYaml} from '../scene/files/yaml.ts';
import {evaluate} from '../value.ts';
import {compileScene} from './compile-scene.ts';
import {layRules, readOverlays} from './lay-rules.ts';
import {Notes} from './notes.ts';
import {membersOf} from './read-parameter.ts';
import './rule-evaluator.ts';

const SITE = 'https://example.test/';
const TYPES = {point: 1, line: 2, polygon: 3} as const;

const messagesOf = (notes: Notes) => notes.all.map(note => note.problem.message);

/** The scene has a source `s` unless it brings its own. */
export async function sceneOf(yaml: string) {
  const notes = new Notes();
  const sources = {s: {type: 'MVT', url: '{z}/{x}/{y}.mvt', tile_size: 512}};
  const {plan} = await compileScene({sources, ...membersOf(parseYaml(yaml))}, SITE, notes);
  return {plan, messages: messagesOf(notes)};
}

/** Over a style JSON with these layers and a source `s`. */
export async function overlayOn(layers: JsonObject[], given: Partial<Overlay>) {
  const notes = new Notes();
  const {plan} = compileStyle({version: 8, sources: {s: {type: 'geojson', data: 'a.json'}}, layers}, SITE);
  const read = await readOverlays([{owner: 'child', sources: {}, layers: [], ...given}], notes);
  return {plan: layRules({plan, isPending: false}, new Map(), read, notes), messages: messagesOf(notes)};
}

/** One paint value of each layer that draws the feature. The zoom is the map's, one lower than a scene's. */
export function drawn(
  {layers}: Plan,
  geometry: keyof typeof TYPES,
  name: string,
  properties: JsonObject = {},
  zoom = 13,
) {
  const scope = {zoom, tileZoom: zoom};
  const feature = {type: TYPES[geometry], properties, id: 7};
  return layers
    .filter(layer => layer.paint[name] && (!layer.filter || evaluate(layer.filter, scope, feature)))
    .map(layer => evaluate(layer.paint[name], scope, feature));
}
