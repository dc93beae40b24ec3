import {resolveUrl} from '@traffic-map/io/url';
import type {LiveState} from '@traffic-map/render/page-messages';
import type {Overlay} from '@traffic-map/style/overlay';
import {flowLook} from '@traffic-map/traffic/flow/flow-look';
import {FLOW_TYPES, type FlowQuery, flowTileRequest, marksTwoWayRoads} from '@traffic-map/traffic/tomtom/flow-tiles';
import {HIGHEST_ROAD_TYPE, ROAD_CATEGORIES} from '@traffic-map/traffic/tomtom/road-categories';
import {TOMTOM_CREDIT} from '@traffic-map/traffic/tomtom/service';
import {FLOW_LAYER} from '@traffic-map/traffic/tomtom/tile-layers';
import {withLook} from '@traffic-map/traffic/with-look';
import {listOf, numberWithin, oneOf, readNumber, readOrReport, readText} from '../attributes/readers.ts';
import {fireTrafficUpdate} from '../events.ts';
import {DataAge} from './data-age.ts';
import {readLiveOptions} from './live-options.ts';
import {liveSourceJson} from './live-source-json.ts';
import {MissingTiles} from './missing-tiles.ts';
import type {LayerContext, LegendEntry, TrafficLayer} from './traffic-layer.ts';
import type {FlowPart} from './traffic-part.ts';

const LARGEST_MARGIN = 0.1;

/** The speeds of a `<traffic-flow>`. */
export class FlowLayer implements TrafficLayer<FlowPart> {
  readonly age = new DataAge();
  legend?: LegendEntry;
  readonly #element: HTMLElement;
  readonly #context: LayerContext;
  readonly #missing: MissingTiles;

  constructor({element}: FlowPart, context: LayerContext) {
    this.#element = element;
    this.#context = context;
    this.#missing = new MissingTiles(context.reporterFor(element));
  }

  overlay(part: FlowPart): Overlay | undefined {
    const {owner, properties, rule, report} = part;
    const src = readOrReport('src', properties.src, readText, report);
    const query = readQuery(part, src);
    const {type} = query;
    const {refreshSeconds, palette, attribution} = readLiveOptions(part, this.#context.theme, this.age);
    const service = this.#context.service();
    const request = src
      ? {templates: [resolveUrl(src, this.#element.baseURI)], headers: {}}
      : service && flowTileRequest(service, query);
    if (!request) return undefined;
    this.#missing.expect(src ? undefined : request.templates[0]);

    // The service leaves out the other categories by itself.
    const roadCategories = src ? query.roadCategories : undefined;
    const source = liveSourceJson(
      request,
      {kind: 'flow', type, roadCategories, marksTwoWayRoads: marksTwoWayRoads(request.templates[0])},
      {refreshSeconds, attribution: attribution ?? (src ? undefined : TOMTOM_CREDIT)},
    );
    const look = flowLook(palette, Boolean(properties.animated) && !this.age.isStale);
    this.legend = {kind: 'flow', palette, type};
    const rules = [withLook({...rule, source: owner, sourceLayer: FLOW_LAYER}, look, this.age.isStale)];
    return {owner, sources: {[owner]: source}, layers: [], rules, baseUrl: this.#element.baseURI};
  }

  followTiles(state: LiveState) {
    this.#missing.follow(state);
    if (state.tiles.some(tile => 'summary' in tile)) fireTrafficUpdate(this.#element);
  }
}

function readQuery({properties, report}: FlowPart, src = ''): FlowQuery {
  const typeInSrc = FLOW_TYPES.find(type => src.includes(`/flow/${type}/`));
  const type = readOrReport('type', properties.type, oneOf(FLOW_TYPES), report) ?? typeInSrc ?? 'relative';
  function readStep(value: unknown): number {
    const step = readNumber(value);
    if (step > 0 && (type === 'absolute' || step < 1)) return step;
    throw new Error(type === 'absolute' ? 'must be more than 0.' : 'must lie between 0 and 1 for relative speeds.');
  }
  return {
    type,
    roadCategories: readOrReport('road-categories', properties.roadCategories, listOf(oneOf(ROAD_CATEGORIES)), report),
    roadTypes: readOrReport('road-types', withoutBrackets(properties.roadTypes), listOf(readRoadType), report),
    tags: readOrReport('tags', withoutBrackets(properties.tags), listOf(readText), report),
    trafficLevelStep: readOrReport('traffic-level-step', properties.trafficLevelStep, readStep, report),
    margin: readOrReport('margin', properties.margin, numberWithin(0, LARGEST_MARGIN), report),
  };
}

function readRoadType(value: unknown): number {
  const number = numberWithin(0, HIGHEST_ROAD_TYPE)(value);
  if (!Number.isInteger(number)) throw new Error('must be whole numbers.');
  return number;
}

/** The documents of version 4 write a list as `[2,4,5]`. */
function withoutBrackets(value: unknown): unknown {
  return typeof value === 'string' ? value.replace(/^\s*\[|\]\s*$/g, '') : value;
}
