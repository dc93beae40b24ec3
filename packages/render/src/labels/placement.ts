import type {View} from '@traffic-map/geo/view';
import {cached} from '@traffic-map/io/cached';
import {norm} from '@traffic-map/tiles/geometry/part';
import type {Claim, LabelIcon, LabelText} from '@traffic-map/tiles/labels/label';
import {CollisionGrid, type Footprint, MARGIN_PIXELS} from './collision-grid.ts';
import {LabelMeasure} from './label-measure.ts';
import type {Candidate, LabelTile} from './layer-labels.ts';
import {Pen} from './pen.ts';
import type {PartStyle, SymbolStyle} from './symbol-style.ts';

/** Beyond this depth the ground is too foreshortened for labels to say which street they mean. */
const FARTHEST_DEPTH = 5;
/** No label reaches further from its anchor than this is expected to, so those further out are not even measured. */
const LONGEST_REACH_PIXELS = 400;
const NO_SHIFT = [0, 0];
const NO_ROOM: Footprint[] = [];

/** Decides which labels have room, for one view. Layers come topmost first. */
export class Placement {
  readonly #view: View;
  readonly #grid: CollisionGrid;
  readonly #pen: Pen;
  readonly #measure: LabelMeasure;
  readonly #isSteady: boolean;
  /** Where the labels of each repeat group stand. */
  readonly #groups = new Map<string, Footprint[]>();

  /** `isSteady`: labels that show already keep their room and their position if they can. */
  constructor(view: View, isSteady: boolean) {
    this.#view = view;
    this.#grid = new CollisionGrid(view.width, view.height);
    this.#pen = new Pen(view);
    this.#measure = new LabelMeasure(view, isSteady);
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
    return candidates.toSorted(shownFirst);
  }

  #isNear({label, tile}: Candidate, margin = MARGIN_PIXELS + LONGEST_REACH_PIXELS): boolean {
    const pen = this.#pen;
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
    const shownText = standing.hasText ? textRoom : undefined;
    if (shownText) this.#take(shownText, textClaim, text?.claim);
    if (iconRoom) this.#take(iconRoom, iconClaim, icon?.claim);
    standing.footprints = shownText && iconRoom ? shownText.concat(iconRoom) : (shownText ?? iconRoom ?? NO_ROOM);
    return standing.isPlaced;
  }

  #take(room: Footprint[], {takesRoom, overlap}: Claim | PartStyle, own: Claim | undefined) {
    if (takesRoom) this.#grid.insert(room, overlap);
    if (own?.repeat) cached(this.#groups, own.repeat.group, () => []).push(room[room.length >> 1]);
  }

  #unlessRepeated(room: Footprint[] | undefined, claim: Claim | undefined): Footprint[] | undefined {
    if (!room || !claim?.repeat) return room;
    const {left, top, right, bottom} = room[room.length >> 1];
    const {group, pixels} = claim.repeat;
    const isTooNear = (other: Footprint) =>
      norm(other.left + other.right - left - right, other.top + other.bottom - top - bottom) / 2 < pixels;
    return this.#groups.get(group)?.some(isTooNear) ? undefined : room;
  }

  /** With several positions, one that overlaps nothing wins even where overlap is allowed. */
  #findTextRoom(candidate: Candidate, text: LabelText, style: SymbolStyle): Footprint[] | undefined {
    const {standing} = candidate;
    const {positions} = text;
    const before =
      this.#isSteady && standing.textOpacity > 0 && standing.position < positions.length ? standing.position : 0;
    const {overlap} = text.claim ?? style.text;
    for (let round = positions.length > 1 && overlap !== 'never' ? 0 : 1; round < 2; round++) {
      const allowed = round === 0 ? 'never' : overlap;
      for (let turn = 0; turn < positions.length; turn++) {
        const index = turn === 0 ? before : turn <= before ? turn - 1 : turn;
        const footprints = this.#measure.text(candidate, text, positions[index], style);
        if (!footprints || !this.#grid.admits(footprints, allowed)) continue;
        standing.position = index;
        return footprints;
      }
    }
    standing.position = before;
    return undefined;
  }

  #findIconRoom(candidate: Candidate, icon: LabelIcon, style: SymbolStyle): Footprint[] | undefined {
    const footprints = this.#measure.icon(candidate, icon, style);
    return footprints && this.#grid.admits(footprints, (icon.claim ?? style.icon).overlap) ? footprints : undefined;
  }
}

function shownFirst(a: Candidate, b: Candidate): number {
  return a.label.sortKey - b.label.sortKey || Number(b.standing.isPlaced) - Number(a.standing.isPlaced);
}

/** From the top of the screen down. */
export function byScreenRow(candidates: Candidate[], {cosBearing, sinBearing}: View): Candidate[] {
  const row = ({x, y, tile}: Candidate) => y * cosBearing - (x + tile.shown.cell.wrap) * sinBearing;
  return candidates.toSorted((a, b) => row(a) - row(b) || b.label.row - a.label.row);
}
