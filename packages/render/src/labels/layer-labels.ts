import {EXTENT, type TileId, tileKey} from '@traffic-map/geo/tile-id';
import type {View} from '@traffic-map/geo/view';
import {cached} from '@traffic-map/io/cached';
import type {PlanLayer} from '@traffic-map/style/plan';
import type {FeatureValues} from '@traffic-map/tiles/feature-values';
import type {Label} from '@traffic-map/tiles/labels/label';
import type {ShownTile} from '../shown-tile.ts';
import type {VectorTile} from '../sources/vector-tile.ts';
import type {Footprint} from './collision-grid.ts';
import {joinCutFeatures} from './cut-features.ts';

/** A label of the same name within this distance, in a tile that replaces another, is the same label. */
const SAME_LABEL_PIXELS = 6;

/** The labels that one tile shows for one layer. */
export interface LabelTile {
  shown: ShownTile<VectorTile>;
  dataTile: TileId;
  labels: Label[];
  values?: FeatureValues;
  candidates: Candidate[];
}

/** How a label stands on the screen. It passes from tile to tile, so that the label neither blinks nor jumps. */
class Standing {
  hasText = false;
  hasIcon = false;
  textOpacity = 0;
  iconOpacity = 0;
  /** Which of the text's positions it has. */
  position = 0;
  /** It reads against the direction of its line. */
  isFlipped = false;
  /** For picking. */
  footprints: Footprint[] = [];

  hide() {
    this.hasText = this.hasIcon = false;
    this.textOpacity = this.iconOpacity = 0;
  }

  get isPlaced(): boolean {
    return this.hasText || this.hasIcon;
  }

  get isVisible(): boolean {
    return this.isPlaced || this.textOpacity > 0 || this.iconOpacity > 0;
  }
}

export interface Candidate {
  label: Label;
  tile: LabelTile;
  /** In Mercator units. */
  x: number;
  y: number;
  standing: Standing;
  /** The same object for the labels that the pieces of one feature have in different tiles. */
  cutFeature?: object;
}

/** The labels of one layer over all tiles in view. */
export class LayerLabels {
  /** In the order of their claim to room. */
  candidates: Candidate[] = [];
  /** Their tiles are gone, and they are fading out. */
  leaving: Candidate[] = [];
  #tiles = new Map<string, LabelTile>();

  /** Answers whether the candidates changed. */
  update(layer: PlanLayer, shownTiles: ShownTile<VectorTile>[], view: View): boolean {
    const before = this.#tiles;
    const arrived: LabelTile[] = [];
    this.#tiles = new Map();
    for (const shown of shownTiles) {
      const {labels, values} = shown.tile.part(layer) ?? {};
      if (!labels) continue;
      const key = `${shown.cell.wrap} ${tileKey(shown.cell)}`;
      let tile = before.get(key);
      if (tile?.labels === labels) before.delete(key);
      else arrived.push((tile = labelTile(shown, labels)));
      this.#tiles.set(key, Object.assign(tile, {shown, values}));
    }
    if (arrived.length + before.size === 0) return false;

    const gone = [...before.values()].flatMap(tile => tile.candidates).filter(({standing}) => standing.isVisible);
    this.#handOver([...this.leaving, ...gone], arrived, SAME_LABEL_PIXELS / view.worldPixels);
    this.candidates = [...this.#tiles.values()].flatMap(tile => tile.candidates).sort(byClaim);
    joinCutFeatures(this.candidates);
    return true;
  }

  #handOver(gone: Candidate[], arrived: LabelTile[], tolerance: number) {
    // Copies of the world are one place here, since the camera jumps between them at the antimeridian.
    const square = (x: number, y: number, name: string) =>
      `${Math.floor(x / tolerance / 2)} ${Math.floor(y / tolerance / 2)} ${name}`;
    const unclaimed = new Set(gone);
    const bySquare = new Map<string, Candidate[]>();
    for (const old of gone) {
      for (let corner = 0; corner < 4; corner++) {
        const key = square(
          old.x + (corner & 1 ? tolerance : -tolerance),
          old.y + (corner & 2 ? tolerance : -tolerance),
          old.label.shape.name,
        );
        cached(bySquare, key, () => []).push(old);
      }
    }
    for (const heir of gone.length > 0 ? arrived.flatMap(tile => tile.candidates) : []) {
      const isSame = (old: Candidate) => unclaimed.has(old) && Math.hypot(old.x - heir.x, old.y - heir.y) <= tolerance;
      const old = bySquare.get(square(heir.x, heir.y, heir.label.shape.name))?.find(isSame);
      if (!old) continue;
      heir.standing = old.standing;
      unclaimed.delete(old);
    }
    this.leaving = [...unclaimed];
    for (const {standing} of this.leaving) standing.hasText = standing.hasIcon = false;
  }
}

function labelTile(shown: ShownTile<VectorTile>, labels: Label[]): LabelTile {
  const tile: LabelTile = {
    shown,
    dataTile: shown.tile.holder?.address.dataTile ?? shown.placed,
    labels,
    candidates: [],
  };
  const {z, x, y} = shown.placed;
  const [left, top, right, bottom] = shown.cellUnits;
  tile.candidates = labels
    .filter(label => label.x >= left && label.x < right && label.y >= top && label.y < bottom)
    .map(label => ({
      label,
      tile,
      x: (x + label.x / EXTENT) / 2 ** z,
      y: (y + label.y / EXTENT) / 2 ** z,
      standing: new Standing(),
    }));
  return tile;
}

/** By sort key, then by place in the data, which lists the more important features first. It does not depend on the camera. */
function byClaim(a: Candidate, b: Candidate): number {
  const first = a.tile.dataTile;
  const second = b.tile.dataTile;
  return (
    a.label.sortKey - b.label.sortKey ||
    second.z - first.z ||
    a.tile.shown.cell.wrap - b.tile.shown.cell.wrap ||
    first.x - second.x ||
    first.y - second.y ||
    a.label.row - b.label.row
  );
}
