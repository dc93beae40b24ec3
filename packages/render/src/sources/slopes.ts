import {clamp, latAt, worldMeters} from '@traffic-map/geo/mercator';
import type {TileId} from '@traffic-map/geo/tile-id';
import type {TiledSource} from '@traffic-map/style/plan';

/** Coarse tiles average the hills away, so below this zoom their slopes are steepened. */
const TRUE_SCALE_ZOOM = 15;
const STEEPEST = 4;

type Pixels = Pick<ImageData, 'data' | 'width' | 'height'>;

/** For each pixel of a tile of heights, how much the ground rises to the east and to the south. */
export function slopesOf(pixels: Pixels, coding: TiledSource['elevationCoding'], tile: TileId): Float32Array {
  const {width, height} = pixels;
  const heights = heightsWithBorder(pixels, coding);
  const row = width + 2;
  const steepening = 2 ** (Math.max(0, TRUE_SCALE_ZOOM - tile.z) * (tile.z < 2 ? 0.4 : tile.z < 4.5 ? 0.35 : 0.3));
  const slopes = new Float32Array(width * height * 2);
  for (let y = 0; y < height; y++) {
    const metersPerPixel = worldMeters(latAt((tile.y + (y + 0.5) / height) / 2 ** tile.z)) / 2 ** tile.z / width;
    const scale = steepening / (8 * metersPerPixel);
    for (let x = 0; x < width; x++) {
      const at = (y + 1) * row + x + 1;
      const falling = heights[at + row + 1] - heights[at - row - 1];
      const rising = heights[at - row + 1] - heights[at + row - 1];
      const east = falling + rising + 2 * (heights[at + 1] - heights[at - 1]);
      const south = falling - rising + 2 * (heights[at + row] - heights[at - row]);
      slopes[2 * (y * width + x)] = clamp(east * scale, -STEEPEST, STEEPEST);
      slopes[2 * (y * width + x) + 1] = clamp(south * scale, -STEEPEST, STEEPEST);
    }
  }
  return slopes;
}

/** The border carries on the slope at the edge, so a tile needs no neighbour to join it without a crease. */
function heightsWithBorder({data, width, height}: Pixels, [red, green, blue, shift]: TiledSource['elevationCoding']) {
  const row = width + 2;
  const heights = new Float32Array(row * (height + 2));
  const extend = (at: number, inward: number) => (heights[at] = 2 * heights[at + inward] - heights[at + 2 * inward]);
  for (let y = 0; y < height; y++) {
    for (let x = 0, at = 4 * y * width; x < width; x++, at += 4) {
      heights[(y + 1) * row + x + 1] = data[at] * red + data[at + 1] * green + data[at + 2] * blue - shift;
    }
    extend((y + 1) * row, 1);
    extend((y + 2) * row - 1, -1);
  }
  for (let x = 0; x < row; x++) {
    extend(x, row);
    extend((height + 1) * row + x, -row);
  }
  return heights;
}
