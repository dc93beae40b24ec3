import type {LatLng} from '@traffic-map/geo/mercator';
import type {LiveState, RenderedFeature} from '@traffic-map/render/page-messages';
import type {Overlay} from '@traffic-map/style/overlay';
import type {Incident} from '@traffic-map/traffic/incidents/incident';
import {byId} from '@traffic-map/traffic/incidents/incident-lists';
import {incidentLook} from '@traffic-map/traffic/incidents/incident-look';
import {mergePieces, type Piece} from '@traffic-map/traffic/incidents/merge-pieces';
import {marksTwoWayRoads} from '@traffic-map/traffic/tomtom/flow-tiles';
import {incidentTileRequest} from '@traffic-map/traffic/tomtom/incident-tiles';
import {TOMTOM_CREDIT} from '@traffic-map/traffic/tomtom/service';
import {INCIDENT_LAYER} from '@traffic-map/traffic/tomtom/tile-layers';
import {withLook} from '@traffic-map/traffic/with-look';
import {DataAge} from './data-age.ts';
import {DetailsClient} from './details-client.ts';
import {IncidentBoard} from './incident-board.ts';
import {IncidentLookup} from './incident-lookup.ts';
import {readCategories, readLiveOptions} from './live-options.ts';
import {liveSourceJson} from './live-source-json.ts';
import {anchorOf} from './popup.ts';
import type {LayerContext, LegendEntry, TrafficLayer} from './traffic-layer.ts';
import type {IncidentPart} from './traffic-part.ts';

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
  #pieces = new Map<string, Piece[]>();
  #byPiece = new Map<string, Incident>();
  /** The Traffic Model ID that the tiles were told to show. */
  #model?: string;

  constructor({element, attach}: IncidentPart, context: LayerContext) {
    this.#context = context;
    this.#client = new DetailsClient(context.map.resolve);
    this.#board = new IncidentBoard(element, context, async incident =>
      this.#lookup?.lookup.describe(incident, context.presence().onlineSinceMs),
    );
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
    const before = this.#pieces;
    const hasNews = state.tiles.some(tile => 'summary' in tile);
    this.#state = state;
    if (!hasNews && state.tiles.length === before.size) return;
    // The summaries are those of `readIncidentTile`.
    this.#pieces = new Map(state.tiles.map(({key, summary}) => [key, (summary ?? before.get(key) ?? []) as Piece[]]));
    this.#byPiece = mergePieces([...this.#pieces.values()].flat());

    const placesOf = (tiles: Map<string, unknown>) => String([...tiles.keys()].map(key => key.split(' ')[0]).sort());
    const changes = this.#board.replace(byId(this.#byPiece.values()), placesOf(before) === placesOf(this.#pieces));
    if (before.size === 0 || Object.values(changes).some(list => list.length > 0)) this.#board.announce(changes);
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
    this.#board.deselect();
    this.#lookup?.lookup.dispose();
    this.#detach?.();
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
