import {download, cannotRead} from '@traffic-map/io/download';
import {ASSET_LIMIT} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import type {Bytes} from '@traffic-map/io/read-bytes';
import type {RequestKind, RequestResolver} from '@traffic-map/io/request';

/** The colours of a `picture` are premultiplied; those of `data` are numbers, which nothing may change. */
export async function decodeImage(bytes: Bytes, use: 'picture' | 'data'): Promise<ImageBitmap> {
  const options: ImageBitmapOptions =
    use === 'picture' ? {premultiplyAlpha: 'premultiply'} : {premultiplyAlpha: 'none', colorSpaceConversion: 'none'};
  try {
    return await createImageBitmap(new Blob([bytes]), options);
  } catch {
    throw new MapError('bad-image', 'it is not a PNG, JPEG, WebP or other bitmap that this browser can decode');
  }
}

export async function downloadImage(url: string, kind: RequestKind, resolve: RequestResolver, signal: AbortSignal) {
  const bytes = await download(await resolve(url, kind), {limit: ASSET_LIMIT, signal});
  return decodeImage(bytes, 'picture').catch(error => Promise.reject(cannotRead(error, url, 'bad-image')));
}

/** Takes over a bitmap, and gives a way to read any rectangle of it; by default the whole. */
export function pixelsOf(image: ImageBitmap) {
  const whole = {x: 0, y: 0, width: image.width, height: image.height};
  const context = new OffscreenCanvas(whole.width, whole.height).getContext('2d', {willReadFrequently: true});
  if (!context) throw new MapError('bad-image', 'the browser has no 2D canvas to read it with');
  context.drawImage(image, 0, 0);
  image.close();
  return ({x, y, width, height} = whole): ImageData => context.getImageData(x, y, width, height);
}
