import type {TextureSpec} from '@traffic-map/style/rules/rule-plan';
import {spriteImage} from '@traffic-map/style/rules/textures';
import {downloadImage, pixelsOf} from '../images/decode-image.ts';
import type {MapImage, SpriteRequest} from '../images/sprite-sheet.ts';

/** A scene's texture and each of its sprites, as images of the map. */
export async function loadTexture(
  texture: TextureSpec,
  {resolve, signal}: SpriteRequest,
): Promise<Map<string, MapImage>> {
  const picture = await downloadImage(texture.url, 'image', resolve, signal);
  const whole = [0, 0, picture.width, picture.height];
  const read = pixelsOf(picture);
  const rectangles = Object.entries(texture.sprites ?? {}).map(
    ([name, each]) => [spriteImage(texture, name), each] as const,
  );
  const images = new Map<string, MapImage>();
  for (const [name, rectangle] of [[texture.image, whole] as const, ...rectangles]) {
    const [x, y, width, height] = rectangle.map(Math.round);
    if (!(width > 0 && height > 0 && width <= whole[2] && height <= whole[3])) continue;
    images.set(name, {
      metrics: {width, height, pixelRatio: texture.density, sdf: false},
      pixels: () => read({x, y, width, height}),
    });
  }
  return images;
}
