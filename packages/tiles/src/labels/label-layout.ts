import {PropertyReader} from '@traffic-map/style/property-reader';
import {asNumber, evaluate} from '@traffic-map/style/value';
import type {TileFeature} from '../data/tile-feature.ts';
import type {Selection} from '../selection.ts';

/** The layout properties of a symbol layer, for one feature. */
export class LabelLayout extends PropertyReader {
  constructor(
    readonly selection: Selection,
    readonly feature?: TileFeature,
  ) {
    super();
  }

  get(name: string): unknown {
    return this.selection.layout(name, this.feature);
  }

  numberAt(name: string, zoom: number): number {
    const {layer, scope} = this.selection;
    return asNumber(evaluate(layer.layout[name], {...scope, zoom}, this.feature));
  }

  /** A size at the tile's zoom and one level deeper. */
  sizes(name: string): [number, number] {
    return [this.number(name), this.numberAt(name, this.selection.scope.zoom + 1)];
  }
}
