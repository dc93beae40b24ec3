import type {Rect} from '@traffic-map/tiles/geometry/part';
import type {TextPosition, TextQuad} from '@traffic-map/tiles/labels/label';
import type {Frame} from '../frame.ts';
import type {GlyphBitmap} from './glyph-range.ts';
import {LabelInk, type Stroke} from './label-ink.ts';
import {LabelPose} from './label-pose.ts';
import type {Candidate} from './layer-labels.ts';
import type {QuadBatch} from './quad-batch.ts';
import type {SymbolStyle} from './symbol-style.ts';

/** Turns the labels that show into quads, for one frame. */
export class LabelWriter {
  readonly #frame: Frame;
  readonly batch: QuadBatch;
  readonly #glyphs: GlyphBitmap[];
  readonly #isAtRest: boolean;
  readonly pose: LabelPose;
  readonly #shape: Rect = {left: 0, top: 0, right: 0, bottom: 0};
  readonly #texels: Rect = {left: 0, top: 0, right: 0, bottom: 0};

  constructor(frame: Frame, batch: QuadBatch, glyphs: GlyphBitmap[], isAtRest: boolean) {
    this.#frame = frame;
    this.batch = batch;
    this.#glyphs = glyphs;
    this.#isAtRest = isAtRest;
    this.pose = new LabelPose(frame.view, frame.animates);
  }

  /** Icons go under texts and halos under letters, among all labels that have the same sort key. */
  writeLayer(candidates: Candidate[], style: SymbolStyle) {
    if (candidates.length === 0) return;
    const iconInk = new LabelInk('icon', style.painted.paint, this.#frame);
    const textInk = this.textInk(style);
    const hasIconHalo = iconInk.hasHalo;
    const hasTextHalo = textInk.hasHalo;
    for (let start = 0, end = 0; start < candidates.length; start = end) {
      const {sortKey} = candidates[start].label;
      do end++;
      while (end < candidates.length && (style.order !== 'key' || candidates[end].label.sortKey === sortKey));
      if (hasIconHalo) for (let i = start; i < end; i++) this.#writeIcon(candidates[i], style, iconInk, 'halo');
      for (let i = start; i < end; i++) this.#writeIcon(candidates[i], style, iconInk, 'fill');
      if (hasTextHalo) for (let i = start; i < end; i++) this.writeText(candidates[i], style, textInk, 'halo');
      for (let i = start; i < end; i++) this.writeText(candidates[i], style, textInk, 'fill');
    }
  }

  textInk({painted}: SymbolStyle): LabelInk {
    return new LabelInk('text', painted.paint, this.#frame);
  }

  #writeIcon(candidate: Candidate, style: SymbolStyle, ink: LabelInk, stroke: Stroke) {
    const {icon} = candidate.label.shape;
    const image = icon && candidate.standing.iconOpacity > 0 ? this.#frame.images.get(icon.image) : undefined;
    const pose = this.pose;
    if (!icon || !image || (stroke === 'halo' && !image.metrics.sdf) || !pose.icon(candidate, icon, style)) return;
    if (pose.scale === 0 || !ink.dip(candidate, stroke, candidate.standing.iconOpacity, pose.pen)) return;
    const slot = this.batch.atlas.slotOf(image);
    if (!slot) return;
    if (image.metrics.sdf) ink.forField(candidate, stroke, pose.scale);
    else ink.forImage();

    const shape = this.#shape;
    const texels = this.#texels;
    const {scale} = pose;
    for (const quad of icon.quads) {
      shape.left = quad.left * scale + quad.fixed.left;
      shape.top = quad.top * scale + quad.fixed.top;
      shape.right = quad.right * scale + quad.fixed.right;
      shape.bottom = quad.bottom * scale + quad.fixed.bottom;
      texels.left = slot.x + quad.source.left;
      texels.top = slot.y + quad.source.top;
      texels.right = slot.x + quad.source.right;
      texels.bottom = slot.y + quad.source.bottom;
      if (quad === icon.quads[0] && !image.metrics.sdf && style.icon.hasOneSize && scale === 1) {
        this.snap(shape, 1 / image.metrics.pixelRatio);
      }
      this.batch.add(pose.pen, shape, texels, ink);
    }
  }

  /** An upright icon at its own size is sharp only on whole device pixels. In motion, that would make it tremble. */
  snap({left, top}: Rect, clearBorder: number) {
    const {pen} = this.pose;
    const {pixelRatio, view} = this.#frame;
    if (!this.#isAtRest || pen.axisY !== 0 || (pen.isOnGround && view.sinPitch !== 0)) return;
    pen.touch(left + clearBorder, top + clearBorder);
    pen.x += Math.round(pen.screenX * pixelRatio) / pixelRatio - pen.screenX;
    pen.y += Math.round(pen.screenY * pixelRatio) / pixelRatio - pen.screenY;
  }

  writeText(candidate: Candidate, style: SymbolStyle, ink: LabelInk, stroke: Stroke) {
    const {standing} = candidate;
    const {text} = candidate.label.shape;
    if (!text || standing.textOpacity === 0) return;
    const position = text.positions[standing.position] ?? text.positions[0];
    const pose = this.pose;
    if (!pose.text(candidate, text, position, style.text) || pose.scale === 0) return;
    if (!ink.dip(candidate, stroke, standing.textOpacity, pose.pen)) return;

    let inked: TextQuad | undefined;
    for (const quad of position.block.quads) {
      const picture =
        typeof quad.picture === 'number' ? this.#glyphs[quad.picture] : this.#frame.images.get(quad.picture);
      const isField = picture !== undefined && ('field' in picture || picture.metrics.sdf);
      const slot = picture && (isField || stroke === 'fill') ? this.batch.atlas.slotOf(picture) : undefined;
      if (!slot) continue;
      if (!isField) ink.forImage();
      else if (inked?.scale !== quad.scale || inked.color !== quad.color)
        ink.forField(candidate, stroke, pose.scale * quad.scale, quad.color);
      inked = isField ? quad : undefined;

      this.#poseGlyph(quad, position, style);
      const texels = this.#texels;
      texels.left = slot.x;
      texels.top = slot.y;
      texels.right = slot.x + slot.width;
      texels.bottom = slot.y + slot.height;
      this.batch.add(pose.pen, this.#shape, texels, ink);
    }
  }

  #poseGlyph(quad: TextQuad, {shiftX, shiftY}: TextPosition, style: SymbolStyle) {
    const pose = this.pose;
    const {pen} = pose;

    if (pose.followsLine) {
      pose.stepTo(quad.middle + shiftX);
      const standsUp = style.text.rotationAlignment === 'viewport-glyph';
      if (standsUp || (pose.isColumn && quad.isUpright)) {
        pen.turn(standsUp ? 0 : Math.atan2(-pen.axisX, pen.axisY), pose.scale);
      }
    }
    const offsetX = pose.followsLine ? -quad.middle : shiftX;
    const offsetY = pose.followsLine ? 0 : shiftY;
    const shape = this.#shape;
    shape.left = quad.left + offsetX;
    shape.top = quad.top + offsetY;
    shape.right = quad.right + offsetX;
    shape.bottom = quad.bottom + offsetY;
  }
}
