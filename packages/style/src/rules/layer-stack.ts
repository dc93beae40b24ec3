import type {PlanLayer} from '../plan.ts';
import type {Stage} from './rule-plan.ts';

class Link {
  below: Link = this;
  above: Link = this;

  constructor(public layer?: PlanLayer) {}

  moveUnder(other: Link) {
    if (other === this) return;
    this.below.above = this.above;
    this.above.below = this.below;
    this.below = other.below;
    this.above = other;
    this.below.above = other.below = this;
  }
}

/** Layers from the bottom up, linked so that moving some takes no longer where there are many. */
export class LayerStack {
  /** Closes the ring: it lies above the highest layer and below the lowest. */
  readonly #end = new Link();
  readonly #links = new Map<PlanLayer, Link>();
  readonly #highestOpaque = new Map<Stage, Link>();

  constructor(layers: PlanLayer[]) {
    for (const layer of layers) {
      const link = this.#linkOf(layer);
      link.moveUnder(this.#end);
      if (layer.rule?.blendOrder === -Infinity) this.#highestOpaque.set(layer.rule.stage, link);
    }
  }

  get layers(): PlanLayer[] {
    const layers: PlanLayer[] = [];
    for (let link = this.#end.above; link.layer; link = link.above) layers.push(link.layer);
    return layers;
  }

  /** `host` is none of `moving`. */
  moveUnder(host: PlanLayer, moving: PlanLayer[]) {
    const {rule, type} = host;
    const opaque = rule?.rules.dialect === 'scene' && rule.blend === 'opaque' && type !== 'symbol' ? rule : undefined;
    // What is opaque in a scene is stacked by its order, wherever it stands in the list. Labels cannot join that stack.
    let highest = opaque && this.#highestOpaque.get(opaque.stage);
    for (const layer of moving) {
      const link = this.#linkOf(layer);
      if (highest && layer.type === 'symbol') {
        link.moveUnder(highest.above);
        highest = link;
        continue;
      }
      if (opaque && layer.rule) link.layer = {...layer, rule: {...layer.rule, stage: opaque.stage, under: opaque.name}};
      link.moveUnder(this.#linkOf(host));
    }
  }

  #linkOf(layer: PlanLayer): Link {
    const link = this.#links.get(layer) ?? new Link(layer);
    this.#links.set(layer, link);
    return link;
  }
}
