import type {View} from '@traffic-map/geo/view';
import {norm, type Rect} from '@traffic-map/tiles/geometry/part';
import type {Claim, LabelIcon, LabelText, TextPosition} from '@traffic-map/tiles/labels/label';
import {CollisionGrid, type Footprint, MARGIN_PIXELS} from './collision-grid.ts';
import {LabelPose} from './label-pose.ts';
import type {Candidate, LabelTile} from './layer-labels.ts';
import type {SymbolStyle} from './symbol-style.ts';

/** Beyond this depth the ground is too foreshortened for labels to say which street they mean. */
const FARTHEST_DEPTH = 5;
/** No label reaches further from its anchor than this is expected to, so those further out are not even measured. */
const LONGEST_REACH_PIXELS = 400;
const NO_SHIFT = [0, 0];

/** Decides which labels have room, for one view. Layers come topmost first. */
export class Placement {
  readonly #view: View;
  readonly #grid: CollisionGrid;
  readonly #pose: LabelPose;
  readonly #isSteady: boolean;
  /** Where the labels of each repeat group stand. */
  readonly #groups = new Map<string, Footprint[]>();

  /** `isSteady`: labels that show already keep their room and their position if they can. */
  constructor(view: View, isSteady: boolean) {
    this.#view = view;
    this.#grid = new CollisionGrid(view.width, view.height);
    this.#pose = new LabelPose(view, isSteady);
    this.#isSteady = isSteady;
  }

  /** The labels of these layers compete as equals. Gives those of each that show or are still fading, in their own order. */
  placeLayers(layers: {candidates: Candidate[]; style: SymbolStyle}[]): Candidate[][] {
    const styles = new Map<LabelTile, SymbolStyle>();
    const near = layers.map(({candidates, style}) =>
      candidates.filter(candidate => {
        const isNear = this.#isNear(candidate);
        if (isNear) styles.set(candidate.tile, style);
        else candidate.standing.hide();
        return isNear;
      }),
    );
    const rivals = near.length > 1 ? near.flat().sort((a, b) => a.label.sortKey - b.label.sortKey) : near[0];
    const labelledCuts = new Set<object | undefined>();
    for (const candidate of this.#inTurn(rivals, layers[0].style)) {
      const cut = candidate.cutFeature && this.#isNear(candidate, 0) ? candidate.cutFeature : undefined;
      if (labelledCuts.has(cut)) candidate.standing.hasText = candidate.standing.hasIcon = false;
      else if (this.#place(candidate, styles.get(candidate.tile) ?? layers[0].style) && cut) labelledCuts.add(cut);
    }
    return near.map(candidates => candidates.filter(({standing}) => standing.isVisible));
  }

  #inTurn(candidates: Candidate[], style: SymbolStyle): Candidate[] {
    if (style.placesByScreen) return byScreenRow(candidates, this.#view).reverse();
    if (!this.#isSteady) return candidates;
    const shows = ({standing}: Candidate) => Number(standing.hasText || standing.hasIcon);
    return candidates.toSorted((a, b) => a.label.sortKey - b.label.sortKey || shows(b) - shows(a));
  }

  #isNear({label, tile}: Candidate, margin = MARGIN_PIXELS + LONGEST_REACH_PIXELS): boolean {
    const {pen} = this.#pose;
    pen.enter(tile.shown.placed, NO_SHIFT, false);
    if (!pen.moveTo(label.x, label.y) || pen.depth > FARTHEST_DEPTH) return false;
    return Math.abs(pen.x) < this.#view.width / 2 + margin && Math.abs(pen.y) < this.#view.height / 2 + margin;
  }

  #place(candidate: Candidate, style: SymbolStyle): boolean {
    const {standing} = candidate;
    const {text, icon} = candidate.label.shape;
    const textClaim = text?.claim ?? style.text;
    const iconClaim = icon?.claim ?? style.icon;
    const textRoom = text && this.#unlessRepeated(this.#findTextRoom(candidate, text, style), text.claim);
    const iconRoom =
      icon && (textRoom || !text || textClaim.isOptional)
        ? this.#unlessRepeated(this.#findIconRoom(candidate, icon, style), icon.claim)
        : undefined;
    standing.hasText = Boolean(textRoom && (iconRoom || !icon || iconClaim.isOptional));
    standing.hasIcon = Boolean(iconRoom);
    standing.footprints = [...(standing.hasText && textRoom ? textRoom : []), ...(iconRoom ?? [])];
    if (textRoom && standing.hasText && textClaim.takesRoom) this.#grid.insert(textRoom, textClaim.overlap);
    if (iconRoom && iconClaim.takesRoom) this.#grid.insert(iconRoom, iconClaim.overlap);
    if (textRoom && standing.hasText) this.#groupOf(text.claim)?.push(textRoom[textRoom.length >> 1]);
    if (iconRoom) this.#groupOf(icon?.claim)?.push(iconRoom[0]);
    return standing.hasText || standing.hasIcon;
  }

  #groupOf(claim: Claim | undefined): Footprint[] | undefined {
    const name = claim?.repeat?.group;
    if (name !== undefined && !this.#groups.has(name)) this.#groups.set(name, []);
    return name === undefined ? undefined : this.#groups.get(name);
  }

  #unlessRepeated(room: Footprint[] | undefined, claim: Claim | undefined): Footprint[] | undefined {
    if (!room || !claim?.repeat) return room;
    const {left, top, right, bottom} = room[room.length >> 1];
    const {pixels} = claim.repeat;
    const isTooNear = (other: Footprint) =>
      norm(other.left + other.right - left - right, other.top + other.bottom - top - bottom) / 2 < pixels;
    return this.#groupOf(claim)?.some(isTooNear) ? undefined : room;
  }

  /** With several positions, one that overlaps nothing wins even where overlap is allowed. */
  #findTextRoom(candidate: Candidate, text: LabelText, style: SymbolStyle): Footprint[] | undefined {
    const {standing} = candidate;
    const {positions} = text;
    const before =
      this.#isSteady && standing.textOpacity > 0 && standing.position < positions.length ? standing.position : 0;
    const {overlap} = text.claim ?? style.text;
    for (const allowed of positions.length > 1 && overlap !== 'never' ? (['never', overlap] as const) : [overlap]) {
      for (let turn = 0; turn < positions.length; turn++) {
        const index = turn === 0 ? before : turn <= before ? turn - 1 : turn;
        const footprints = this.#textFootprints(candidate, text, positions[index], style);
        if (!footprints || !this.#grid.admits(footprints, allowed)) continue;
        standing.position = index;
        return footprints;
      }
    }
    standing.position = before;
    return undefined;
  }

  #findIconRoom(candidate: Candidate, icon: LabelIcon, style: SymbolStyle): Footprint[] | undefined {
    if (!this.#pose.icon(candidate, icon, style)) return undefined;
    const scale = (icon.claim ? 0 : roomySize(icon.sizes)) * this.#pose.pen.perspective;
    const footprints = [this.#ovalBox(scaled(icon.box, 0, 0, Math.max(scale, this.#pose.scale)), icon.padding)];
    return this.#grid.admits(footprints, (icon.claim ?? style.icon).overlap) ? footprints : undefined;
  }

  #textFootprints(
    candidate: Candidate,
    text: LabelText,
    position: TextPosition,
    style: SymbolStyle,
  ): Footprint[] | undefined {
    const pose = this.#pose;
    if (!pose.text(candidate, text, position, style.text)) return undefined;
    const {block, shiftX, shiftY} = position;
    const padding = text.claim?.buffer[1] ?? style.textPadding;
    if (!pose.followsLine) {
      const growth = text.claim
        ? 1
        : Math.max(
            1,
            roomySize(text.sizes) / (style.text.sizeOf(text.sizes, candidate.tile.shown.placed.z) || Infinity),
          );
      return [this.#box(scaled(block.box, shiftX, shiftY, growth), text.claim?.buffer[0] ?? padding, padding)];
    }

    // A chain of discs follows the text along its line.
    const {pen} = pose;
    const halfHeight = Math.max(1, block.box.bottom);
    const span = 2 * Math.max(0, block.box.right - halfHeight / 2);
    const steps = Math.ceil(span / (2 * halfHeight));
    const footprints = [];
    for (let step = 0; step <= steps; step++) {
      pose.stepTo(shiftX + (steps > 0 ? (step / steps - 0.5) * span : 0));
      pen.touch(0, 0);
      const {screenX: x, screenY: y, screenDepth} = pen;
      footprints.push({
        left: x,
        top: y,
        right: x,
        bottom: y,
        radius: (halfHeight * pose.scale) / screenDepth + padding,
      });
    }
    return footprints;
  }

  /** The box on the screen around the oval in a rectangle. Icons are mostly round, and need no more room when turned. */
  #ovalBox({left, top, right, bottom}: Rect, [above, toRight, below, toLeft]: number[]): Footprint {
    const {pen} = this.#pose;
    pen.touch((left + right) / 2, (top + bottom) / 2);
    const {screenX: x, screenY: y} = pen;
    pen.touch(right, (top + bottom) / 2);
    const {screenX: sideX, screenY: sideY} = pen;
    pen.touch((left + right) / 2, bottom);
    const [halfWidth, halfHeight] = [norm(sideX - x, pen.screenX - x), norm(sideY - y, pen.screenY - y)];
    return {
      left: x - halfWidth - toLeft,
      top: y - halfHeight - above,
      right: x + halfWidth + toRight,
      bottom: y + halfHeight + below,
      radius: 0,
    };
  }

  /** The box on the screen around a rectangle in the pen's units. */
  #box(rect: Rect, across: number, down: number): Footprint {
    const {pen} = this.#pose;
    const box = {left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity, radius: 0};
    for (let corner = 0; corner < 4; corner++) {
      pen.touch(corner & 1 ? rect.right : rect.left, corner & 2 ? rect.bottom : rect.top);
      box.left = Math.min(box.left, pen.screenX - across);
      box.top = Math.min(box.top, pen.screenY - down);
      box.right = Math.max(box.right, pen.screenX + across);
      box.bottom = Math.max(box.bottom, pen.screenY + down);
    }
    return box;
  }
}

/** From the top of the screen down. */
export function byScreenRow(candidates: Candidate[], {cosBearing, sinBearing}: View): Candidate[] {
  const row = ({x, y, tile}: Candidate) => y * cosBearing - (x + tile.shown.cell.wrap) * sinBearing;
  return candidates.toSorted((a, b) => row(a) - row(b) || b.label.row - a.label.row);
}

/** A label claims the room that it needs at the next whole zoom, so that growing does not push its neighbours out. */
function roomySize([, deeper]: [number, number]): number {
  return deeper;
}

function scaled({left, top, right, bottom}: Rect, shiftX: number, shiftY: number, scale: number): Rect {
  return {
    left: (left + shiftX) * scale,
    top: (top + shiftY) * scale,
    right: (right + shiftX) * scale,
    bottom: (bottom + shiftY) * scale,
  };
}
