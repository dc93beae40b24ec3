import {type Report, toProblem} from '@traffic-map/io/map-error';
import {Retry} from '@traffic-map/io/retry';
import type {RequestResolver} from '@traffic-map/io/request';
import type {SpriteSheet} from '@traffic-map/style/plan';
import type {ImageMetrics} from '@traffic-map/tiles/labels/label';
import {pixelsOf} from './decode-image.ts';
import {loadSpriteSheet, type MapImage, type SpriteRequest} from './sprite-sheet.ts';

export interface ImageHost {
  resolve: RequestResolver;
  changed(): void;
  report: Report;
  warn: Report;
}

async function loadSheet(sheet: SpriteSheet, request: SpriteRequest): Promise<Map<string, MapImage>> {
  if (!sheet.texture) return loadSpriteSheet(sheet, request);
  return (await import('../rules/load-texture.ts')).loadTexture(sheet.texture, request);
}

/** The images of one map: those of the style's sprites, and over them those that the page has added. */
export class ImageStore {
  /** Counts the changes. */
  version = 0;
  readonly #host: ImageHost;
  readonly #added = new Map<string, MapImage>();
  readonly #retry = new Retry();
  #sprites = new Map<string, MapImage>();
  #spritesKey = '';
  #loading?: AbortController;
  #names?: string[];

  constructor(host: ImageHost) {
    this.#host = host;
  }

  get isBusy(): boolean {
    return this.#loading !== undefined;
  }

  /** The same list until something changes. */
  get names(): string[] {
    return (this.#names ??= [...this.metrics().keys()]);
  }

  metrics(): Map<string, ImageMetrics> {
    return new Map([...this.#sprites, ...this.#added].map(([name, image]) => [name, image.metrics]));
  }

  get(name: string): MapImage | undefined {
    return this.#added.get(name) ?? this.#sprites.get(name);
  }

  /** Like `get`, with a warning if it is missing. */
  require(name: string): MapImage | undefined {
    const image = this.get(name);
    if (!image && !this.isBusy) {
      this.#host.warn({
        code: 'missing-image',
        message: `The image "${name}" is in no sprite and was not added with addImage().`,
      });
    }
    return image;
  }

  add(name: string, bitmap: ImageBitmap, {sdf, pixelRatio}: {sdf: boolean; pixelRatio: number}) {
    const metrics = {width: bitmap.width, height: bitmap.height, sdf, pixelRatio};
    const pixels = pixelsOf(bitmap)();
    this.#added.set(name, {metrics, pixels: () => pixels});
    this.#changed();
  }

  remove(name: string) {
    if (this.#added.delete(name) || this.#sprites.delete(name)) this.#changed();
  }

  setSprites(sheets: SpriteSheet[], pixelRatio: number) {
    const key = sheets.length > 0 ? JSON.stringify([sheets, pixelRatio > 1]) : '';
    if (key === this.#spritesKey) return;
    this.#spritesKey = key;
    this.dispose();
    void this.#load(sheets, pixelRatio > 1);
  }

  dispose() {
    this.#retry.reset();
    this.#loading?.abort();
  }

  async #load(sheets: SpriteSheet[], isDense: boolean) {
    const {resolve, report} = this.#host;
    this.#loading?.abort();
    const {signal} = (this.#loading = new AbortController());
    const isFirstTry = this.#retry.failures === 0;
    const loaded = await Promise.all(
      sheets.map(sheet =>
        loadSheet(sheet, {resolve, signal, isDense, report}).catch(error => {
          if (signal.aborted) return [];
          const problem = toProblem(error, 'bad-sprite', sheet.texture ? 'Texture' : 'Sprite');
          if (isFirstTry) report(problem);
          this.#retry.after(problem, () => void this.#load(sheets, isDense));
          return [];
        }),
      ),
    );
    if (signal.aborted) return;
    this.#loading = undefined;
    const kept = isFirstTry ? [] : [...this.#sprites];
    this.#sprites = new Map([...kept, ...loaded.flatMap(images => [...images])]);
    // A try that brings nothing must not have every label built again.
    if (isFirstTry || this.#sprites.size > kept.length) this.#changed();
    else this.#host.changed();
  }

  #changed() {
    this.version++;
    this.#names = undefined;
    this.#host.changed();
  }
}
