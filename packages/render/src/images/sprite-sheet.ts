import {downloadJson, cannotRead} from '@traffic-map/io/download';
import {isList, isNumberList} from '@traffic-map/io/json';
import {METADATA_LIMIT} from '@traffic-map/io/limits';
import {type Report, toProblem} from '@traffic-map/io/map-error';
import type {RequestResolver} from '@traffic-map/io/request';
import {withSuffix} from '@traffic-map/io/url';
import {Fields} from '@traffic-map/style/json/fields';
import type {SpriteSheet} from '@traffic-map/style/plan';
import type {ImageMetrics, Stretch} from '@traffic-map/tiles/labels/label';
import {downloadImage, pixelsOf} from './decode-image.ts';

export interface MapImage {
  metrics: ImageMetrics;
  pixels(): ImageData;
}

export interface SpriteRequest {
  resolve: RequestResolver;
  signal: AbortSignal;
  isDense: boolean;
  /** Hears of each entry that is left out. */
  report: Report;
}

/** The images of a sheet by name. A dense screen gets the `@2x` sheet, if there is one. */
export async function loadSpriteSheet(sheet: SpriteSheet, request: SpriteRequest): Promise<Map<string, MapImage>> {
  try {
    return await load(sheet, request.isDense ? '@2x' : '', request);
  } catch (error) {
    // A host may answer for a missing file with a web page, or with an error that the browser keeps from us.
    if (request.isDense && !request.signal.aborted) return load(sheet, '', request);
    throw error;
  }
}

async function load({url, prefix}: SpriteSheet, density: string, {resolve, signal, report}: SpriteRequest) {
  const indexUrl = withSuffix(url, `${density}.json`);
  const [index, picture] = await Promise.all([
    resolve(indexUrl, 'sprite').then(request => downloadJson(request, {limit: METADATA_LIMIT, signal})),
    downloadImage(withSuffix(url, `${density}.png`), 'sprite', resolve, signal),
  ]);
  const size = {width: picture.width, height: picture.height};
  const read = pixelsOf(picture);
  const images = new Map<string, MapImage>();
  try {
    for (const [name, json] of Object.entries(new Fields(index, 'bad-sprite').json)) {
      try {
        const {x, y, ...metrics} = readEntry(new Fields(json, 'bad-sprite'), size);
        if (metrics.width * metrics.height > 0)
          images.set(prefix + name, {metrics, pixels: () => read({x, y, ...metrics})});
      } catch (error) {
        report(toProblem(error, 'bad-sprite', `Image "${name}" of the sprite ${indexUrl}`));
      }
    }
  } catch (error) {
    throw cannotRead(error, indexUrl, 'bad-sprite');
  }
  return images;
}

function readEntry(fields: Fields, sheet: {width: number; height: number}): ImageMetrics & {x: number; y: number} {
  const areStretches = (value: unknown): value is Stretch[] =>
    isList(value) && value.every(pair => isNumberList(pair, 2));
  const isBox = (value: unknown): value is ImageMetrics['content'] => isNumberList(value, 4);
  return {
    x: fields.number('x', 0, sheet.width) ?? 0,
    y: fields.number('y', 0, sheet.height) ?? 0,
    width: Math.round(fields.number('width', 0, sheet.width) ?? 0),
    height: Math.round(fields.number('height', 0, sheet.height) ?? 0),
    pixelRatio: fields.number('pixelRatio', 0.01) ?? 1,
    sdf: Boolean(fields.json.sdf),
    stretchX: fields.optional('stretchX', 'a list of [from, to]', areStretches),
    stretchY: fields.optional('stretchY', 'a list of [from, to]', areStretches),
    content: fields.optional('content', '[left, top, right, bottom]', isBox),
  };
}
