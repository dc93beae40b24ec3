import {type LatLng, latAt, lngAt, mercatorX, mercatorY, type Point, RADIANS, worldMeters} from './mercator.ts';
import {EXTENT, type PlacedTile, TILE_PIXELS} from './tile-id.ts';

export interface Camera {
  center: LatLng;
  zoom: number;
  /** Degrees clockwise from north of the direction that points up. */
  bearing: number;
  pitch: number;
}

/** The eye's distance from the centre, in view heights. It gives the style specification's field of view, 36.87°. */
const EYE_HEIGHTS = 1.5;
const NEAREST_DEPTH = 0.02;
/** The ground ends here, a few pixels short of the horizon. */
const FARTHEST_DEPTH = 40;

/**
 * A camera looking at the ground through a viewport, in CSS pixels.
 * Depth is the distance along the line of sight, where the centre of the map has 1: things at depth 2 look half as big.
 */
export class View {
  /** The width of the world at depth 1. */
  readonly worldPixels: number;
  /** The centre, in Mercator units. */
  readonly center: Point;
  readonly eyePixels: number;
  readonly pixelsPerMeter: number;
  readonly cosBearing: number;
  readonly sinBearing: number;
  readonly cosPitch: number;
  readonly sinPitch: number;

  constructor(
    readonly camera: Camera,
    readonly width: number,
    readonly height: number,
  ) {
    this.worldPixels = TILE_PIXELS * 2 ** camera.zoom;
    this.center = {x: mercatorX(camera.center.lng), y: mercatorY(camera.center.lat)};
    this.eyePixels = EYE_HEIGHTS * Math.max(1, height);
    this.pixelsPerMeter = this.worldPixels / worldMeters(camera.center.lat);
    this.cosBearing = Math.cos(camera.bearing * RADIANS);
    this.sinBearing = Math.sin(camera.bearing * RADIANS);
    this.cosPitch = Math.cos(camera.pitch * RADIANS);
    this.sinPitch = Math.sin(camera.pitch * RADIANS);
  }

  /** The screen row at which the ground ends; negative while that is above the view. */
  get horizon(): number {
    return this.height / 2 - ((1 - 1 / FARTHEST_DEPTH) * this.eyePixels * this.cosPitch) / this.sinPitch;
  }

  depthAt(x: number, y: number): number {
    const down = (y - this.center.y) * this.cosBearing - (x - this.center.x) * this.sinBearing;
    return 1 - (down * this.worldPixels * this.sinPitch) / this.eyePixels;
  }

  /** Mercator units to the screen. Ground behind the eye lands far below the view. */
  toScreen({x, y}: Point): Point {
    const east = (x - this.center.x) * this.worldPixels;
    const south = (y - this.center.y) * this.worldPixels;
    const depth = Math.max(1e-6, this.depthAt(x, y));
    return {
      x: this.width / 2 + (east * this.cosBearing + south * this.sinBearing) / depth,
      y: this.height / 2 + ((south * this.cosBearing - east * this.sinBearing) * this.cosPitch) / depth,
    };
  }

  /** The screen to Mercator units. A point in the sky gives the ground at the horizon below it. */
  toGround({x, y}: Point): Point {
    const row = Math.max(y, this.horizon) - this.height / 2;
    const depth = this.cosPitch / (this.cosPitch + (row * this.sinPitch) / this.eyePixels);
    const right = ((x - this.width / 2) * depth) / this.worldPixels;
    const down = (row * depth) / this.cosPitch / this.worldPixels;
    return {
      x: this.center.x + right * this.cosBearing - down * this.sinBearing,
      y: this.center.y + right * this.sinBearing + down * this.cosBearing,
    };
  }

  project({lat, lng}: LatLng): Point {
    return this.toScreen({x: mercatorX(lng), y: mercatorY(lat)});
  }

  unproject(point: Point): LatLng {
    const {x, y} = this.toGround(point);
    return {lat: latAt(y), lng: lngAt(x)};
  }

  /** The corners of the visible ground in Mercator units, clockwise from the top left. `margin` is in pixels. */
  footprint(margin = 0): Point[] {
    const [near, right, bottom] = [0 - margin, this.width + margin, this.height + margin];
    return [
      this.toGround({x: near, y: near}),
      this.toGround({x: right, y: near}),
      this.toGround({x: right, y: bottom}),
      this.toGround({x: near, y: bottom}),
    ];
  }

  /** A step to the right and down the screen, as a step east and south. */
  turnToGround(right: number, down: number): [east: number, south: number] {
    return [right * this.cosBearing - down * this.sinBearing, right * this.sinBearing + down * this.cosBearing];
  }

  /** How many tile units make a pixel at depth 1. */
  unitsPerPixel(tileZoom: number): number {
    return (EXTENT * 2 ** tileZoom) / this.worldPixels;
  }

  /**
   * Writes the column-major matrix from tile units (and metres of height) to clip space, whose w is the depth.
   * The tile's distance from the centre is taken in doubles first, so 32-bit floats stay exact at any zoom.
   */
  tileMatrix<Matrix extends Float32Array | Float64Array>(tile: PlacedTile, out: Matrix): Matrix {
    const tiles = 2 ** tile.z;
    const unit = 1 / this.unitsPerPixel(tile.z);
    const east = (tile.x / tiles + tile.wrap - this.center.x) * this.worldPixels;
    const south = (tile.y / tiles - this.center.y) * this.worldPixels;
    this.#writeColumn(out, 0, unit, 0, 0, 0);
    this.#writeColumn(out, 4, 0, unit, 0, 0);
    this.#writeColumn(out, 8, 0, 0, this.pixelsPerMeter, 0);
    this.#writeColumn(out, 12, east, south, 0, 1);
    return out;
  }

  #writeColumn(out: Float32Array | Float64Array, at: number, east: number, south: number, up: number, one: number) {
    const down = south * this.cosBearing - east * this.sinBearing;
    const depth = one - (down * this.sinPitch + up * this.cosPitch) / this.eyePixels;
    const range = FARTHEST_DEPTH - NEAREST_DEPTH;
    out[at] = (2 * (east * this.cosBearing + south * this.sinBearing)) / this.width;
    out[at + 1] = (2 * (up * this.sinPitch - down * this.cosPitch)) / this.height;
    out[at + 2] = (depth * (FARTHEST_DEPTH + NEAREST_DEPTH) - 2 * one * FARTHEST_DEPTH * NEAREST_DEPTH) / range;
    out[at + 3] = depth;
  }
}
