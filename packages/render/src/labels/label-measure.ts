import type {View} from '@traffic-map/geo/view';
import {norm} from '@traffic-map/tiles/geometry/part';
import type {LabelIcon, LabelText, TextPosition} from '@traffic-map/tiles/labels/label';
import type {Footprint} from './collision-grid.ts';
import {LabelPose} from './label-pose.ts';
import type {Candidate} from './layer-labels.ts';
import type {SymbolStyle} from './symbol-style.ts';

/**
 * Finds the room that a label takes on the screen; none if it cannot be drawn. The label of a style asks for what it
 * needs at the next whole zoom, so that growing does not push its neighbours out.
 */
export class LabelMeasure {
  readonly #pose: LabelPose;

  constructor(view: View, isSteady: boolean) {
    this.#pose = new LabelPose(view, isSteady);
  }

  text(candidate: Candidate, text: LabelText, position: TextPosition, style: SymbolStyle): Footprint[] | undefined {
    if (!this.#pose.text(candidate, text, position, style.text)) return undefined;
    const {claim, sizes} = text;
    const padding = claim?.buffer[1] ?? style.textPadding;
    if (this.#pose.followsLine) return this.#discs(position, padding);
    const size = style.text.sizeOf(sizes, candidate.tile.shown.placed.z);
    const growth = claim || size === 0 ? 1 : Math.max(1, sizes[1] / size);
    return [this.#box(position, growth, claim?.buffer[0] ?? padding, padding)];
  }

  /** The box around the oval in the icon's rectangle. Icons are mostly round, and need no more room when turned. */
  icon(candidate: Candidate, icon: LabelIcon, style: SymbolStyle): Footprint[] | undefined {
    if (!this.#pose.icon(candidate, icon, style)) return undefined;
    const {pen} = this.#pose;
    const {box, padding} = icon;
    const scale = Math.max(this.#pose.scale, icon.claim ? 0 : icon.sizes[1] * pen.perspective);
    const middleX = ((box.left + box.right) / 2) * scale;
    const middleY = ((box.top + box.bottom) / 2) * scale;
    pen.touch(middleX, middleY);
    const {screenX: x, screenY: y} = pen;
    pen.touch(box.right * scale, middleY);
    const {screenX: sideX, screenY: sideY} = pen;
    pen.touch(middleX, box.bottom * scale);
    const halfWidth = norm(sideX - x, pen.screenX - x);
    const halfHeight = norm(sideY - y, pen.screenY - y);
    const top = y - halfHeight - padding[0];
    const right = x + halfWidth + padding[1];
    const bottom = y + halfHeight + padding[2];
    const left = x - halfWidth - padding[3];
    return [{left, top, right, bottom, radius: 0}];
  }

  /** A chain of discs follows the text along its line. */
  #discs({block: {box}, shiftX}: TextPosition, padding: number): Footprint[] {
    const pose = this.#pose;
    const {pen} = pose;
    const halfHeight = Math.max(1, box.bottom);
    const span = 2 * Math.max(0, box.right - halfHeight / 2);
    const steps = Math.ceil(span / (2 * halfHeight));
    const discs = [];
    for (let step = 0; step <= steps; step++) {
      pose.stepTo(shiftX + (steps > 0 ? (step / steps - 0.5) * span : 0));
      pen.touch(0, 0);
      const {screenX: x, screenY: y, screenDepth} = pen;
      discs.push({left: x, top: y, right: x, bottom: y, radius: (halfHeight * pose.scale) / screenDepth + padding});
    }
    return discs;
  }

  #box({block: {box}, shiftX, shiftY}: TextPosition, growth: number, across: number, down: number): Footprint {
    const {pen} = this.#pose;
    const around = {left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity, radius: 0};
    for (let corner = 0; corner < 4; corner++) {
      const x = corner & 1 ? box.right : box.left;
      const y = corner & 2 ? box.bottom : box.top;
      pen.touch((x + shiftX) * growth, (y + shiftY) * growth);
      around.left = Math.min(around.left, pen.screenX - across);
      around.top = Math.min(around.top, pen.screenY - down);
      around.right = Math.max(around.right, pen.screenX + across);
      around.bottom = Math.max(around.bottom, pen.screenY + down);
    }
    return around;
  }
}
