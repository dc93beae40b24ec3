import type {LatLng} from '@traffic-map/geo/mercator';
import {isStringList} from '@traffic-map/io/json';
import type {LiveState, RenderedFeature} from '@traffic-map/render/page-messages';
import type {Overlay} from '@traffic-map/style/overlay';
import type {Incident} from '@traffic-map/traffic/incidents/incident';
import {byId, changesBetween, isAnyChange} from '@traffic-map/traffic/incidents/incident-lists';
import {incidentLook} from '@traffic-map/traffic/incidents/incident-look';
import {mergePieces, type Piece} from '@traffic-map/traffic/incidents/merge-pieces';
import type {Steps} from '@traffic-map/traffic/steps';
import {marksTwoWayRoads} from '@traffic-map/traffic/tomtom/flow-tiles';
import {incidentTileRequest} from '@traffic-map/traffic/tomtom/incident-tiles';
import {TOMTOM_CREDIT} from '@traffic-map/traffic/tomtom/service';
import {INCIDENT_LAYER} from '@traffic-map/traffic/tomtom/tile-layers';
import {withLook} from '@traffic-map/traffic/with-look';
import {DataAge} from '../data-age.ts';
import {anchorOf} from '../interface/popup.ts';
import {readCategories, readLiveOptions} from '../live-options.ts';
import {liveSourceJson} from '../live-source-json.ts';
import {MissingTiles} from '../missing-tiles.ts';
import {SlicedWork} from '../sliced-work.ts';
import type {LayerContext, LegendEntry, TrafficLayer} from '../traffic-layer.ts';
import type {IncidentPart} from '../traffic-part.ts';
import {DetailsClient} from './details-client.ts';
import {IncidentBoard} from './incident-board.ts';
import {IncidentLookup} from './incident-lookup.ts';

/** The summary of a tile, which `readIncidentTile` writes as batches of JSON. */
interface Summary {
  unread: string[];
  pieces: Piece[];
}

/** The incidents of a `<traffic-incidents>` that draws tiles. */
export class IncidentTilesLayer implements TrafficLayer<IncidentPart> {
  readonly age = new DataAge();
  legend?: LegendEntry;
  readonly #context: LayerContext;
  readonly #board: IncidentBoard;
  readonly #client: DetailsClient;
  readonly #detach?: () => void;
  #lookup?: {key?: string; lookup: IncidentLookup};
  #state?: LiveState;
  readonly #missing: MissingTiles;
  readonly #merging: SlicedWork;
  #summaries = new Map<string, Summary>();
  /** The tiles that the list was last put together from. */
  #mergedPlaces = '';
  #isDisposed = false;
  #byPiece = new Map<string, Incident>();
  /** The Traffic Model ID that the tiles were told to show. */
  #model?: string;

  constructor({element, attach}: IncidentPart, context: LayerContext) {
    this.#context = context;
    this.#client = new DetailsClient(context.map.resolve);
    this.#board = new IncidentBoard(element, context, async incident =>
      this.#lookup?.lookup.describe(incident, context.presence().onlineSinceMs),
    );
    this.#missing = new MissingTiles(context.reporterFor(element));
    this.#merging = new SlicedWork(context.map, () => this.#merge());
    this.#detach = attach?.(this.#board);
    context.needIcons();
  }

  overlay(part: IncidentPart): Overlay | undefined {
    const {owner, rule, element} = part;
    const {refreshSeconds, palette, attribution = TOMTOM_CREDIT} = readLiveOptions(part, this.#context.theme, this.age);
    const categories = readCategories(part);
    const service = this.#context.service();
    this.#followService(this.#client.configure(part, service));
    if (!service) return undefined;

    const request = incidentTileRequest(service);
    this.#missing.expect(request.templates[0]);
    const source = liveSourceJson(
      request,
      {kind: 'incidents', categories, marksTwoWayRoads: marksTwoWayRoads(request.templates[0])},
      {refreshSeconds, attribution, takesModel: service.version === 'v4', model: this.#model},
    );
    this.legend = {kind: 'incidents', palette};
    const rules = [
      withLook({...rule, source: owner, sourceLayer: INCIDENT_LAYER}, incidentLook(palette), this.age.isStale),
    ];
    return {owner, sources: {[owner]: source}, layers: [], rules, baseUrl: element.baseURI};
  }

  followTiles(state: LiveState) {
    const before = this.#summaries;
    const hasNews = state.tiles.some(tile => 'summary' in tile);
    this.#state = state;
    this.#missing.follow(state);
    if (!hasNews && state.tiles.length === before.size) return;
    this.#summaries = new Map(
      state.tiles.map(({key, summary}) => [
        key,
        before.get(key) ?? {unread: isStringList(summary) ? summary : [], pieces: []},
      ]),
    );
    this.#merging.run();
  }

  stops() {
    return this.#board.stops();
  }

  click(feature: RenderedFeature, clicked: LatLng) {
    const {role, piece} = feature.properties;
    const position = anchorOf(feature, clicked);
    const incident = this.#byPiece.get(String(piece));
    if (role === 'cluster') this.#context.zoomInOn(position);
    else if (incident) this.#board.select(incident.properties.id, position);
  }

  dispose() {
    this.#isDisposed = true;
    this.#board.deselect();
    this.#lookup?.lookup.dispose();
    this.#detach?.();
  }

  *#merge(): Steps {
    const summaries = this.#summaries;
    for (const {unread, pieces} of summaries.values()) {
      for (const [index, batch] of unread.splice(0).entries()) {
        if (index > 0) yield;
        pieces.push(...JSON.parse(batch));
      }
    }
    const byPiece = yield* mergePieces([...summaries.values()].flatMap(({pieces}) => pieces));
    const incidents = byId(byPiece.values());
    const [before, places] = [this.#mergedPlaces, String([...summaries.keys()].map(key => key.split(' ')[0]).sort())];
    const changes = yield* changesBetween(this.#board.byId, incidents, places === before);
    if (this.#isDisposed) return;
    this.#byPiece = byPiece;
    this.#mergedPlaces = places;
    this.#board.replace(incidents);
    if (before === '' || isAnyChange(changes)) this.#board.announce(changes);
  }

  /** What another service said, or said in another language, is forgotten. */
  #followService(key: string | undefined) {
    if (this.#lookup && this.#lookup.key === key) return;
    const context = this.#context;
    this.#lookup?.lookup.dispose();
    this.#model = undefined;
    const lookup = new IncidentLookup({
      client: this.#client,
      report: context.reporterFor(this.#board.element),
      zoom: () => context.map.view().camera.zoom,
      tiles: () => this.#state ?? {},
      followModel: model => {
        this.#model = model;
        context.changed();
      },
    });
    this.#lookup = {key, lookup};
  }
}
