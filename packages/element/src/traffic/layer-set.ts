import {toProblem} from '@traffic-map/io/map-error';
import type {Overlay} from '@traffic-map/style/overlay';
import {oneOf, readOrReport} from '../attributes/readers.ts';
import type {Contribution} from '../children/child-protocol.ts';
import {FlowLayer} from './flow-layer.ts';
import {IncidentListLayer} from './incidents/incident-list-layer.ts';
import {IncidentTilesLayer} from './incidents/incident-tiles-layer.ts';
import {MarkerLayer, MARKERS} from './markers/marker-layer.ts';
import type {LayerContext, TrafficLayer} from './traffic-layer.ts';
import type {FlowPart, IncidentPart, MarkerPart} from './traffic-part.ts';

type AnyLayer = Omit<TrafficLayer<never>, 'overlay'>;

/** The layers of one map, kept in step with its children. Each is named as its source. */
export class LayerSet {
  readonly #context: LayerContext;
  readonly #markers: MarkerLayer;
  readonly #layers = new Map<string, AnyLayer>();

  constructor(context: LayerContext) {
    this.#context = context;
    this.#markers = new MarkerLayer(context);
  }

  get all(): AnyLayer[] {
    return [...this.#layers.values()];
  }

  get(source: string): AnyLayer | undefined {
    return source === MARKERS ? this.#markers : this.#layers.get(source);
  }

  /** In the order of the parts, and the markers on top. A hidden element has no layer, and so loads nothing. */
  overlaysOf(parts: Contribution[]): Overlay[] {
    const gone = new Set(this.#layers.keys());
    const markers: MarkerPart[] = [];
    const overlays = parts.flatMap(({overlay, traffic: part}) => {
      if (!part || (part.kind === 'marker' ? part.element : part.rule).hidden) return overlay ?? [];
      if (part.kind === 'marker') {
        markers.push(part);
        return [];
      }
      try {
        const made = this.#overlayOf(part);
        gone.delete(part.owner);
        return made ?? [];
      } catch (error) {
        part.report(toProblem(error, 'bad-child'));
        gone.add(part.owner);
        return [];
      }
    });
    for (const owner of gone) this.#remove(owner);
    const pins = this.#markers.overlay(markers, overlays.map(({markup}) => markup?.attributes.attrs ?? '').join(''));
    return pins ? [...overlays, pins] : overlays;
  }

  #overlayOf(part: FlowPart | IncidentPart): Overlay | undefined {
    if (part.kind === 'flow') return this.#layerOf(FlowLayer, part).overlay(part);
    const mode = readOrReport('mode', part.properties.mode, oneOf(['tiles', 'details']), part.report);
    const isList = part.openList || mode === 'details';
    return (isList ? this.#layerOf(IncidentListLayer, part) : this.#layerOf(IncidentTilesLayer, part)).overlay(part);
  }

  #layerOf<Part extends {owner: string}, Layer extends AnyLayer>(
    kind: new (part: Part, context: LayerContext) => Layer,
    part: Part,
  ): Layer {
    const kept = this.#layers.get(part.owner);
    if (kept instanceof kind) return kept;
    this.#remove(part.owner);
    const layer = new kind(part, this.#context);
    this.#layers.set(part.owner, layer);
    return layer;
  }

  #remove(owner: string) {
    this.#layers.get(owner)?.dispose?.();
    this.#layers.delete(owner);
  }
}
