import {cached} from '@traffic-map/io/cached';
import {download, cannotRead} from '@traffic-map/io/download';
import {ASSET_LIMIT} from '@traffic-map/io/limits';
import {type Report, toProblem} from '@traffic-map/io/map-error';
import type {Bytes} from '@traffic-map/io/read-bytes';
import type {RequestKind, RequestResolver} from '@traffic-map/io/request';
import {Retry} from '@traffic-map/io/retry';
import {contentKey} from '@traffic-map/style/content-key';
import type {FontFile} from '@traffic-map/style/plan';
import {type GlyphBitmap, readGlyphRange} from './glyph-range.ts';

const RANGE_SIZE = 256;

declare const fonts: FontFaceSet;

export interface FontHost {
  resolve: RequestResolver;
  warn: Report;
  /** A file that failed has come after all. */
  changed(): void;
}

/** Downloads each glyph range and font of a map once. One that fails is undefined until a later try brings it. */
export class FontFiles {
  readonly #host: FontHost;
  readonly #retries = new Map<string, Retry>();
  readonly #abort = new AbortController();
  readonly #ranges = new Map<string, Promise<Map<number, GlyphBitmap> | undefined>>();
  readonly #faces = new Map<string, Promise<FontFace | undefined>>();

  constructor(host: FontHost) {
    this.#host = host;
  }

  /** The range that holds this code point. */
  range(template: string, stack: string, code: number) {
    const first = code - (code % RANGE_SIZE);
    const range = `${first}-${first + RANGE_SIZE - 1}`;
    const url = template
      .replaceAll('{fontstack}', encodeURIComponent(stack).replaceAll('%2C', ','))
      .replaceAll('{range}', range);
    return cached(this.#ranges, url, () =>
      this.#read(this.#ranges, url, 'glyphs', `Glyphs ${range} of "${stack}"`, readGlyphRange),
    );
  }

  face({name, url}: FontFile) {
    return cached(this.#faces, url, () =>
      this.#read(this.#faces, url, 'font', `The font "${name}"`, async bytes => {
        const face = await new FontFace(`font-${contentKey(url).replace('.', '-')}`, bytes).load();
        fonts.add(face);
        return face;
      }),
    );
  }

  dispose() {
    this.#abort.abort();
    for (const retry of this.#retries.values()) retry.cancel();
    for (const face of this.#faces.values()) void face.then(loaded => loaded && fonts.delete(loaded));
  }

  async #read<Result>(
    cache: Map<string, Promise<Result | undefined>>,
    url: string,
    kind: RequestKind,
    what: string,
    decode: (bytes: Bytes) => Result | Promise<Result>,
  ): Promise<Result | undefined> {
    const {signal} = this.#abort;
    try {
      const bytes = await download(await this.#host.resolve(url, kind), {limit: ASSET_LIMIT, signal});
      return await (async () => decode(bytes))().catch(error => Promise.reject(cannotRead(error, url, 'bad-font')));
    } catch (error) {
      const problem = toProblem(error, 'missing-glyphs', `${what} will come from the device's own fonts`);
      if (signal.aborted) return undefined;
      this.#host.warn({...problem, code: 'missing-glyphs'});
      cached(this.#retries, url, () => new Retry()).after(problem, async () => {
        const result = await this.#read(cache, url, kind, what, decode);
        if (!result) return;
        cache.set(url, Promise.resolve(result));
        this.#host.changed();
      });
      return undefined;
    }
  }
}
