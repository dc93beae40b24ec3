import {EXTENT, type PlacedTile} from '@traffic-map/geo/tile-id';
import type {View} from '@traffic-map/geo/view';

const NEAREST_DEPTH = 0.05;
const MOST_PERSPECTIVE = 4;

/**
 * Takes a label from its tile to the screen, through the plane that it lies in: the screen itself, or the ground.
 * A plane has its origin at the map's centre and its axes along the screen's, in pixels at depth 1.
 * Methods leave their results in fields, since they run for every glyph of every frame.
 */
export class Pen {
  /** Its position in the plane, and the depth of the ground there. */
  x = 0;
  y = 0;
  depth = 1;
  /** The direction of the label's own x axis in the plane, scaled to the length of its unit. */
  axisX = 1;
  axisY = 0;
  /** The point last touched. */
  screenX = 0;
  screenY = 0;
  screenDepth = 1;
  isOnGround = false;
  #east = 0;
  #south = 0;
  #pixelsPerUnit = 1;

  constructor(readonly view: View) {}

  /** Labels shrink with distance half as much as the ground does. */
  get perspective(): number {
    return Math.min(MOST_PERSPECTIVE, 0.5 + 0.5 * (this.isOnGround ? this.depth : 1 / this.depth));
  }

  /** `shift` is in pixels on the ground. */
  enter({z, x, y, wrap}: PlacedTile, shift: number[], isOnGround: boolean) {
    const {center, worldPixels} = this.view;
    const tiles = 2 ** z;
    this.#east = (x / tiles + wrap - center.x) * worldPixels + shift[0];
    this.#south = (y / tiles - center.y) * worldPixels + shift[1];
    this.#pixelsPerUnit = worldPixels / tiles / EXTENT;
    this.isOnGround = isOnGround;
  }

  /** Moves to a point of the tile. False if that is behind the eye. */
  moveTo(tileX: number, tileY: number): boolean {
    const {cosBearing, sinBearing, cosPitch, sinPitch, eyePixels} = this.view;
    const east = this.#east + tileX * this.#pixelsPerUnit;
    const south = this.#south + tileY * this.#pixelsPerUnit;
    this.x = east * cosBearing + south * sinBearing;
    this.y = south * cosBearing - east * sinBearing;
    const depth = 1 - (this.y * sinPitch) / eyePixels;
    this.depth = Math.max(NEAREST_DEPTH, depth);
    if (!this.isOnGround) {
      this.x /= this.depth;
      this.y *= cosPitch / this.depth;
    }
    return depth > NEAREST_DEPTH;
  }

  /** The angle in the plane, here, of a direction in the tile. */
  angleOf(east: number, south: number): number {
    const {cosBearing, sinBearing, cosPitch, sinPitch, eyePixels} = this.view;
    const right = east * cosBearing + south * sinBearing;
    const down = south * cosBearing - east * sinBearing;
    if (this.isOnGround) return Math.atan2(down, right);
    const nearing = (down * sinPitch) / eyePixels;
    return Math.atan2(down * cosPitch + this.y * nearing, right + this.x * nearing);
  }

  turn(radians: number, scale: number) {
    this.axisX = Math.cos(radians) * scale;
    this.axisY = Math.sin(radians) * scale;
  }

  /** Finds a point of the label on the screen. */
  touch(labelX: number, labelY: number) {
    const {width, height, cosPitch, sinPitch, eyePixels} = this.view;
    const x = this.x + labelX * this.axisX - labelY * this.axisY;
    const y = this.y + labelX * this.axisY + labelY * this.axisX;
    this.screenDepth = this.isOnGround ? Math.max(NEAREST_DEPTH, 1 - (y * sinPitch) / eyePixels) : 1;
    this.screenX = width / 2 + x / this.screenDepth;
    this.screenY = height / 2 + (this.isOnGround ? (y * cosPitch) / this.screenDepth : y);
  }
}
