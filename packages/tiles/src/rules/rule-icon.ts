/** The disc or the sprite of a rule's point. */
import {RADIANS} from '@traffic-map/geo/mercator';
import type {JsonObject} from '@traffic-map/io/json';
import {hasDefaultColor} from '@traffic-map/style/rules/drawing';
import type {Subject} from '@traffic-map/style/rules/dynamic-values';
import {outlineWidthOf} from '@traffic-map/style/rules/paints';
import {ANYTHING, NUMBER, PAIR, pointSizeType} from '@traffic-map/style/rules/parameter-types';
import {atZoom, readParameter} from '@traffic-map/style/rules/read-parameter';
import type {RuleSlot} from '@traffic-map/style/rules/rule-plan';
import {spriteImage} from '@traffic-map/style/rules/textures';
import {POINT} from '../data/tile-feature.ts';
import {alignmentOf} from '../labels/alignment.ts';
import type {Claim, ImageMetrics, LabelIcon} from '../labels/label.ts';
import {anchorsOf} from './rule-text.ts';

const DISC_PIXELS = 16;
const LARGEST_PIXELS = 256;

/** The name of the point's image, which is empty for a disc. Undefined if the point is not drawn. */
export function imageOf(
  parameters: JsonObject,
  subject: Subject,
  {rules, style}: RuleSlot,
  images: Map<string, ImageMetrics>,
) {
  const sprites = [parameters.sprite, parameters.sprite_default].flatMap(written => {
    const name = readParameter(written, ANYTHING, subject) ?? '';
    return name === '' ? [] : String(name);
  });
  if (typeof parameters.texture === 'string' && parameters.texture !== '') {
    const texture = Object.hasOwn(rules.textures, parameters.texture) ? rules.textures[parameters.texture] : undefined;
    if (!texture) return undefined;
    return (texture.sprites ? sprites.map(sprite => spriteImage(texture, sprite)) : [texture.image]).find(name =>
      images.has(name),
    );
  }
  if (sprites.length > 0 && rules.dialect === 'element') return sprites.find(name => images.has(name)) ?? sprites[0];
  return (parameters.color ?? null) !== null || hasDefaultColor(style) ? '' : undefined;
}

export function shapeRuleIcon(
  image: string,
  metrics: ImageMetrics | undefined,
  parameters: JsonObject,
  subject: Subject,
  claim: Claim,
): LabelIcon | undefined {
  const natural = metrics
    ? [metrics.width, metrics.height].map(pixels => pixels / metrics.pixelRatio)
    : [DISC_PIXELS, DISC_PIXELS];
  const sizeAt = (at: Subject) =>
    (readParameter(parameters.size, pointSizeType(natural), at) ?? natural).map(pixels =>
      Math.min(LARGEST_PIXELS, Math.max(0, pixels)),
    );
  const here = sizeAt(subject);
  const deeper = subject.rules.dialect === 'element' ? sizeAt(atZoom(subject, subject.scope.zoom + 1)) : here;
  const size = here[0] > 0 ? here : deeper;
  if (!(size[0] > 0 && size[1] > 0)) return undefined;

  const rim = metrics ? 0 : outlineWidthOf(parameters, subject) / 2;
  const side = alignmentOf(anchorsOf(parameters, subject, ['center'])[0]);
  const offset = readParameter(parameters.offset, PAIR, subject) ?? [0, 0];
  const [x, y] = [offset[0] + (side.x - 0.5) * size[0], offset[1] + (side.y - 0.5) * size[1]];
  const [halfWidth, halfHeight] = size.map(pixels => pixels / 2 + rim);
  const followsLine = parameters.angle === 'auto' && subject.feature.type !== POINT;
  return {
    image,
    claim,
    quads: [],
    box: {left: x - halfWidth, top: y - halfHeight, right: x + halfWidth, bottom: y + halfHeight},
    sizes: [here[0] / size[0], deeper[0] / size[0]],
    // Along a line, it is the top of the image that points forward.
    radians: (followsLine ? 90 : (readParameter(parameters.angle, NUMBER, subject) ?? 0)) * RADIANS,
    padding: [claim.buffer[1], claim.buffer[0], claim.buffer[1], claim.buffer[0]],
    // Built-in looks have arrows whose angle is a heading.
    rotationAlignment: followsLine || parameters.turns_with_map ? 'map' : 'viewport',
    followsText: false,
  };
}
