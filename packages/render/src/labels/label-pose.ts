import type {View} from '@traffic-map/geo/view';
import {EM, type LabelIcon, type LabelText, type TextPosition} from '@traffic-map/tiles/labels/label';
import type {Candidate} from './layer-labels.ts';
import {LinePath} from './line-path.ts';
import {Pen} from './pen.ts';
import type {PartStyle, SymbolStyle} from './symbol-style.ts';

/** Text on a line turns over only once it is this far past vertical, or it would flip back and forth there. */
const FLIP_SLACK = 0.04;
/** Text on ground that is squeezed to less than this share of its height is a smudge. */
const FLATTEST_GROUND = 0.16;

/** Sets the pen up for the text or the icon of one label at a time. Placing and drawing share it, and so agree. */
export class LabelPose {
  readonly pen: Pen;
  /** Pixels in the plane for each unit of the text or icon. */
  scale = 1;
  /** The text bends along its line, and `stepTo` finds each glyph's place. */
  followsLine = false;
  /** It runs down the screen, and its upright glyphs form a column. */
  isColumn = false;
  readonly #path = new LinePath();
  readonly #isSteady: boolean;
  #direction = 1;

  /** `isSteady`: the way a label stood before may decide close calls. */
  constructor(view: View, isSteady: boolean) {
    this.pen = new Pen(view);
    this.#isSteady = isSteady;
  }

  /** False if the text cannot be drawn: it is behind the eye, too flat to read, or longer than its line. */
  text(candidate: Candidate, text: LabelText, position: TextPosition, style: PartStyle): boolean {
    const {pen} = this;
    const {label, tile} = candidate;
    pen.enter(tile.shown.placed, style.shift, style.liesOnGround());
    if (!pen.moveTo(label.x, label.y)) return false;
    if (pen.isOnGround && pen.view.cosPitch / pen.depth < FLATTEST_GROUND) return false;
    this.scale = (style.sizeOf(text.sizes, tile.shown.placed.z) / EM) * pen.perspective;
    this.followsLine = label.line !== undefined && style.turnsWithMap();
    this.isColumn = false;
    if (this.followsLine) return this.#layAlongLine(candidate, position, style);
    pen.turn(text.radians + (style.turnsWithMap() ? pen.angleOf(1, 0) : 0), this.scale);
    return true;
  }

  /** Moves the pen to this distance along the text, in its units. */
  stepTo(along: number) {
    this.#path.movePen(this.pen, along * this.scale * this.#direction, this.scale * this.#direction);
  }

  /** Leaves the pen's unit at one pixel. False if the icon is behind the eye. */
  icon({label, tile, standing}: Candidate, icon: LabelIcon, style: SymbolStyle): boolean {
    const {pen} = this;
    const {line, segment = 0, shape} = label;
    const {placed} = tile.shown;
    pen.enter(placed, style.icon.shift, style.icon.liesOnGround(icon.rotationAlignment));
    if (!pen.moveTo(label.x, label.y)) return false;
    this.scale = style.icon.sizeOf(icon.sizes, placed.z) * pen.perspective;

    let radians = 0;
    if (style.icon.turnsWithMap(icon.rotationAlignment)) {
      radians = line
        ? pen.angleOf(line[segment + 2] - line[segment], line[segment + 3] - line[segment + 1])
        : pen.angleOf(1, 0);
      if (line && style.icon.keepsUpright && Math.cos(radians) < 0) radians += Math.PI;
    }
    const chosen = icon.followsText ? shape.text?.positions[standing.position] : undefined;
    if (chosen && shape.text) {
      const textScale = (style.text.sizeOf(shape.text.sizes, placed.z) / EM) * pen.perspective;
      pen.x += (chosen.shiftX - shape.text.positions[0].shiftX) * textScale;
      pen.y += (chosen.shiftY - shape.text.positions[0].shiftY) * textScale;
    }
    pen.turn(radians + icon.radians, 1);
    return true;
  }

  #layAlongLine(
    {label, standing}: Candidate,
    {block: {quads}, shiftX, shiftY}: TextPosition,
    style: PartStyle,
  ): boolean {
    const {pen, scale} = this;
    const path = this.#path;
    const first = (quads[0].middle + shiftX) * scale;
    const last = (quads[quads.length - 1].middle + shiftX) * scale;
    path.trace(pen, label, Math.max(Math.abs(first), Math.abs(last)) + (EM + 2 * Math.abs(shiftY)) * scale);

    const {x, y} = pen;
    path.movePen(pen, first - 0.01, 1);
    pen.touch(0, 0);
    const {screenX, screenY} = pen;
    path.movePen(pen, last + 0.01, 1);
    pen.touch(0, 0);
    const across = pen.screenX - screenX;
    const down = pen.screenY - screenY;
    pen.x = x;
    pen.y = y;

    this.isColumn = style.keepsUpright && Math.abs(down) > Math.abs(across) && quads.some(quad => quad.isUpright);
    const isUndecided = this.#isSteady && standing.textOpacity > 0 && Math.abs(across) < FLIP_SLACK * Math.abs(down);
    if (this.isColumn) standing.isFlipped = down < 0;
    else if (!isUndecided) standing.isFlipped = style.keepsUpright && across < 0;
    this.#direction = standing.isFlipped ? -1 : 1;
    if (shiftY !== 0) path.shift(shiftY * scale * this.#direction);
    return path.holds(first * this.#direction) && path.holds(last * this.#direction);
  }
}
