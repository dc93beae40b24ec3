import {EXTENT, type PlacedTile, TILE_PIXELS} from '@traffic-map/geo/tile-id';
import type {Variant} from '@traffic-map/tiles/feature-values';
import type {Frame} from '../frame.ts';
import {Texture} from '../gl/texture.ts';

export interface Pattern {
  texture: Texture;
  /** In CSS pixels. */
  width: number;
  height: number;
}

/** Each pattern has a texture of its own, which the sampler repeats without a seam. */
export function patternOf(frame: Frame, name: Variant, repeatsY = true): Pattern | undefined {
  if (frame.isRehearsal) {
    const size = {width: 1, height: 1};
    return {...size, texture: frame.textures.get('blank', 0, () => new Texture(frame.gpu.gl, size))};
  }
  const image = typeof name === 'string' && name !== '' ? frame.images.require(name) : undefined;
  if (!image) return undefined;
  const {width, height, pixelRatio} = image.metrics;
  const texture = frame.textures.get(`pattern ${repeatsY} ${name}`, image, () => {
    return new Texture(frame.gpu.gl, {width, height, pixels: image.pixels(), repeatsX: true, repeatsY});
  });
  return {texture, width: width / pixelRatio, height: height / pixelRatio};
}

/**
 * The pattern's coordinates at a tile's corner, and their change for each tile unit.
 * It has its own size at whole zooms, and is fixed to the ground in between.
 */
export function patternPlace({view}: Frame, {width, height}: Pattern, {z, x, y, wrap}: PlacedTile): number[] {
  const tilePixels = TILE_PIXELS * 2 ** (Math.floor(view.camera.zoom) - z);
  const [across, down] = [tilePixels / width, tilePixels / height];
  return [((x + wrap * 2 ** z) * across) % 1, (y * down) % 1, across / EXTENT, down / EXTENT];
}
