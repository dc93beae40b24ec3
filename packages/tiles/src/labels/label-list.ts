import {cached} from '@traffic-map/io/cached';
import {boundsOf, contains, grown, type Part, type Rect} from '../geometry/part.ts';
import {isInTile, TILE_RECT} from '../geometry/slice.ts';
import type {Selection} from '../selection.ts';
import type {Label} from './label.ts';
import type {Anchor} from './line-anchors.ts';

/** In the units of the data tile. */
export interface Spot extends Anchor {
  line?: Part;
  /** The bounds of the polygon or line that it is the centre of. */
  piece?: Rect;
}

/** Collects the labels that stand in one drawn tile, from spots in its tile of data. */
export class LabelList {
  readonly labels: Label[] = [];
  readonly #slicedLines = new Map<Part, Part>();

  constructor(readonly selection: Selection) {}

  add(spots: Spot[], {shape, row, sortKey}: Pick<Label, 'shape' | 'row' | 'sortKey'>) {
    const {slice} = this.selection;
    for (const spot of spots) {
      const label: Label = {shape, row, sortKey, x: slice.x(spot.x), y: slice.y(spot.y)};
      if (!isInTile(label.x, label.y)) continue;
      if (spot.piece && !contains(grown(TILE_RECT, -1), spot.piece)) {
        const {left, top, right, bottom} = spot.piece;
        label.cutPiece = boundsOf([slice.part([left, top, right, bottom])]);
      }
      const {line} = spot;
      if (line) {
        label.line = cached(this.#slicedLines, line, () => slice.part(line));
        label.segment = spot.segment;
      }
      this.labels.push(label);
    }
  }
}
