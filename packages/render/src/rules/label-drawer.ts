import {attributeColumns} from '@traffic-map/style/rules/paints';
import type {RuleSlot} from '@traffic-map/style/rules/rule-plan';
import {grown, type Rect} from '@traffic-map/tiles/geometry/part';
import {EM, type LabelIcon} from '@traffic-map/tiles/labels/label';
import {QUAD_VERTEX} from '@traffic-map/tiles/meshes/layouts';
import {vertexLayout} from '@traffic-map/tiles/meshes/vertex-layout';
import {FIELD_EDGE, FIELD_SOFTNESS, type LabelInk} from '../labels/label-ink.ts';
import type {LabelWriter} from '../labels/label-writer.ts';
import type {Candidate} from '../labels/layer-labels.ts';
import type {QuadLook} from '../labels/quad-batch.ts';
import type {SymbolStyle} from '../labels/symbol-style.ts';
import type {RuleFrame} from './rule-frame.ts';
import {attributeOffsets} from './rule-shader.ts';
import {tileUniforms, worldMeters} from './stage-view.ts';

/** Where each part lies in what a vertex carries beyond the usual. */
const [ANCHOR, DISC, RIM, CUSTOM] = [0, 3, 7, 11];
const MOST_CUSTOM_VECTORS = 7;
const DISC_TEXELS: Rect = {left: 0, top: 0, right: 1, bottom: 1};
const UNDERLINE = {below: 0.42 * EM, thickness: EM / 14};

/** Writes the labels of one layer of a rule, in one frame. */
export class LabelDrawer {
  readonly #look: QuadLook;
  readonly #ink = {color: new Float32Array(4), edge: 0, softness: 0};
  readonly #textInk: LabelInk;
  readonly #columns: [name: string, isColor: boolean][];
  readonly #shape: Rect = {left: 0, top: 0, right: 0, bottom: 0};
  readonly #texels: Rect = {left: 0, top: 0, right: 0, bottom: 0};
  #tile?: Candidate['tile'];

  constructor(
    readonly rules: RuleFrame,
    readonly writer: LabelWriter,
    readonly style: SymbolStyle,
    readonly slot: RuleSlot,
  ) {
    const {attributes} = slot.style;
    const vectors = Math.min(MOST_CUSTOM_VECTORS, Math.ceil((attributeOffsets(slot.style).at(-1) ?? 0) / 4));
    const custom = Array.from({length: vectors}, (_, index): [string, ['f32', number]] => [
      `custom${index}`,
      ['f32', 4],
    ]);
    this.#columns = attributes.flatMap((each, index) =>
      attributeColumns(each, index).map((name): [string, boolean] => [name, each.type === 'color']),
    );
    this.#textInk = writer.textInk(style);
    this.#look = {
      layout: vertexLayout({
        ...QUAD_VERTEX,
        anchor: ['f32', 3],
        disc: ['f32', 4],
        rim: ['f32', 4],
        ...Object.fromEntries(custom),
      }),
      extra: new Float32Array(CUSTOM + 4 * vectors),
      use: () => {
        const {program} = rules.use(slot, []);
        if (this.#tile) program.setAll(tileUniforms(rules.frame.view, this.#tile.shown.placed, slot));
        return program;
      },
    };
  }

  write(visible: Candidate[]) {
    const {writer, slot, style} = this;
    const {batch} = writer;
    const isPoint = slot.role === 'point';
    const isPlainText =
      !isPoint &&
      slot.style.blocks.length === 0 &&
      !style.painted.layer.paint['text-background'] &&
      slot.blend === 'overlay';
    // The label with the first claim to room lies on top.
    const candidates = visible.toSorted((a, b) => b.label.sortKey - a.label.sortKey);
    batch.setLook(this.#look);
    for (const candidate of candidates) {
      const {icon, text} = candidate.label.shape;
      if (icon) this.#writeIcon(candidate, icon);
      if (text?.background || text?.isUnderlined) this.#writeBoxes(candidate);
    }
    // The blocks of a point's style leave its text alone.
    if (isPoint || isPlainText) this.#finishLook();
    for (const stroke of ['halo', 'fill'] as const) {
      for (const candidate of candidates) {
        if (!candidate.label.shape.text) continue;
        if (!isPoint && !isPlainText) this.#takeUp(candidate, 1);
        writer.writeText(candidate, style, this.#textInk, stroke);
      }
    }
    this.#finishLook();
  }

  #finishLook() {
    this.writer.batch.setLook(undefined);
    this.rules.frame.gpu.drawToMap();
  }

  #value(candidate: Candidate, name: string, isColor = false): Float32Array {
    return this.#textInk.value(candidate, name, isColor);
  }

  /** Sets what all vertices of a label carry. */
  #takeUp(candidate: Candidate, fade: number) {
    const {extra} = this.#look;
    const {view} = this.rules.frame;
    const {x, y, tile} = candidate;
    // Only blocks can tell one tile from another.
    if (this.#tile !== tile && this.slot.style.blocks.length > 0) this.writer.batch.flush();
    this.#tile = tile;
    extra.fill(0);
    extra[ANCHOR] = (x + tile.shown.cell.wrap - view.center.x) * worldMeters(view);
    extra[ANCHOR + 1] = (view.center.y - y) * worldMeters(view);
    extra[ANCHOR + 2] = this.#value(candidate, 'rule-lift')[0];
    extra[DISC + 3] = fade;
    let at = CUSTOM;
    for (const [name, isColor] of this.#columns) {
      const value = this.#value(candidate, name, isColor);
      for (let part = 0; part < (isColor ? 4 : 1); part++) extra[at++] = value[part];
    }
  }

  #writeIcon(candidate: Candidate, icon: LabelIcon) {
    const {pose, batch} = this.writer;
    const {iconOpacity} = candidate.standing;
    if (iconOpacity === 0 || !pose.icon(candidate, icon, this.style) || pose.scale === 0) return;
    const image = icon.image === '' ? undefined : this.rules.frame.images.get(icon.image);
    const place = image && batch.atlas.slotOf(image);
    if (icon.image !== '' && !place) return;
    this.#takeUp(candidate, iconOpacity);
    const ink = this.#ink;
    const shape = this.#shape;
    const texels = this.#texels;
    const {extra} = this.#look;
    const {scale} = pose;
    const {box} = icon;
    const tint = this.#value(candidate, 'icon-color', true);
    for (let channel = 0; channel < 4; channel++) ink.color[channel] = tint[channel] * (channel < 3 ? tint[3] : 1);

    // A soft edge takes one more pixel all round, or one more texel of an image.
    const [width, height] = [(box.right - box.left) * scale, (box.bottom - box.top) * scale];
    const [marginX, marginY] = place ? [width / place.width, height / place.height] : [1, 1];
    shape.left = box.left * scale - marginX;
    shape.top = box.top * scale - marginY;
    shape.right = box.right * scale + marginX;
    shape.bottom = box.bottom * scale + marginY;
    ink.edge = FIELD_EDGE;
    ink.softness = image?.metrics.sdf ? FIELD_SOFTNESS / (this.rules.frame.pixelRatio * marginX) : 0;
    if (place) {
      texels.left = place.x - 1;
      texels.top = place.y - 1;
      texels.right = place.x + place.width + 1;
      texels.bottom = place.y + place.height + 1;
      if (Math.abs(marginX * this.rules.frame.pixelRatio - 1) < 1e-3) this.writer.snap(shape, marginX);
    } else {
      extra[DISC] = width / 2;
      extra[DISC + 1] = height / 2;
      extra[DISC + 2] = this.#value(candidate, 'icon-halo-width')[0];
      extra.set(this.#value(candidate, 'icon-halo-color', true), RIM);
    }
    batch.add(pose.pen, shape, place ? texels : DISC_TEXELS, ink);
  }

  /** The background of a text, its border and its underline. */
  #writeBoxes(candidate: Candidate) {
    const {pose, batch} = this.writer;
    const {standing, label} = candidate;
    const {text} = label.shape;
    const position = text?.positions[standing.position] ?? text?.positions[0];
    if (!text || !position || standing.textOpacity === 0 || !pose.text(candidate, text, position, this.style.text))
      return;
    this.#takeUp(candidate, standing.textOpacity * this.#value(candidate, 'text-opacity')[0]);
    this.#look.extra[DISC] = -1;
    const {block, shiftX, shiftY} = position;
    const fill = ({left, top, right, bottom}: Rect, paint: string) => {
      this.#ink.color.set(this.#value(candidate, paint, true));
      batch.add(
        pose.pen,
        {left: left + shiftX, top: top + shiftY, right: right + shiftX, bottom: bottom + shiftY},
        DISC_TEXELS,
        this.#ink,
      );
    };
    const {padding = 0, border = 0} = text.background ?? {};
    const [outer, inner] = [block.box, grown(block.box, -border)];
    if (text.background) fill(inner, 'text-background');
    const sides = [
      {...outer, bottom: inner.top},
      {...outer, top: inner.bottom},
      {...inner, left: outer.left, right: inner.left},
      {...inner, left: inner.right, right: outer.right},
    ];
    if (border > 0) for (const side of sides) fill(side, 'text-border');
    const letters = grown(inner, -padding);
    const top = letters.bottom - EM / 2 + UNDERLINE.below;
    if (text.isUnderlined) fill({...letters, top, bottom: top + UNDERLINE.thickness}, 'text-color');
  }
}
