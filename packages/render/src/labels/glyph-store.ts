import {download, cannotRead} from '@traffic-map/io/download';
import {ASSET_LIMIT} from '@traffic-map/io/limits';
import {type Report, toProblem} from '@traffic-map/io/map-error';
import type {Bytes} from '@traffic-map/io/read-bytes';
import type {RequestKind, RequestResolver} from '@traffic-map/io/request';
import {Retry} from '@traffic-map/io/retry';
import {contentKey} from '@traffic-map/style/content-key';
import type {FontFile, Plan} from '@traffic-map/style/plan';
import type {GlyphMetrics, GlyphRequest} from '@traffic-map/tiles/labels/label';
import {inDrawingOrder, JOINED_BY_FONT, SYLLABIC} from '@traffic-map/tiles/labels/scripts';
import {type CssFont, cssFontOf, isInUnicodeRange} from './font-names.ts';
import {composeGlyphs, type GlyphBitmap, readGlyphRange} from './glyph-range.ts';
import {LocalFont} from './local-font.ts';

const RANGE_SIZE = 256;
const INVISIBLE = /^[\p{Cc}\p{Cf}\u2028\u2029]+$/u;

declare const fonts: FontFaceSet;

export interface GlyphHost {
  resolve: RequestResolver;
  warn: Report;
  changed(): void;
}

/** The glyphs of one map: from a font file that the style names, else from its glyph ranges, else from the device. */
export class GlyphStore {
  /** By id. */
  readonly bitmaps: GlyphBitmap[] = [];
  /** Counts the files that came late, after glyphs had been drawn without them. */
  version = 0;
  readonly #host: GlyphHost;
  readonly #retries = new Map<string, Retry>();
  readonly #abort = new AbortController();
  readonly #glyphs = new Map<string, Promise<GlyphMetrics>>();
  readonly #ranges = new Map<string, Promise<Map<number, GlyphBitmap> | undefined>>();
  readonly #faces = new Map<string, Promise<FontFace | undefined>>();
  readonly #localFonts = new Map<string, LocalFont>();
  #sources: Pick<Plan, 'glyphs' | 'fonts'> = {fonts: []};

  constructor(host: GlyphHost) {
    this.#host = host;
  }

  setFonts({glyphs, fonts}: Pick<Plan, 'glyphs' | 'fonts'>) {
    this.#sources = {glyphs, fonts};
  }

  load(requests: GlyphRequest[]): Promise<(GlyphMetrics | undefined)[][]> {
    const sourcesKey = contentKey(this.#sources);
    const glyphOf = (font: string, cluster: string) => {
      if (INVISIBLE.test(cluster)) return undefined;
      const key = `${sourcesKey} ${font} ${cluster}`;
      return cached(this.#glyphs, key, async () => {
        const bitmap = await this.#find(font, cluster);
        const {advance, left, top, width, height} = bitmap;
        return {id: this.bitmaps.push(bitmap) - 1, advance, left, top, width, height};
      });
    };
    return Promise.all(
      requests.map(({font, clusters}) => Promise.all(clusters.map(cluster => glyphOf(font, cluster)))),
    );
  }

  dispose() {
    this.#abort.abort();
    for (const retry of this.#retries.values()) retry.cancel();
    for (const face of this.#faces.values()) void face.then(loaded => loaded && fonts.delete(loaded));
  }

  async #find(stack: string, cluster: string): Promise<GlyphBitmap> {
    const {glyphs: template, fonts: files} = this.#sources;
    const codes = Array.from(inDrawingOrder(cluster), character => character.codePointAt(0) ?? 0);
    for (const name of stack.split(',')) {
      for (const file of files) {
        if (file.name !== name || (file.unicodeRange && !isInUnicodeRange(file.unicodeRange, codes[0]))) continue;
        const face = await this.#face(file);
        if (face)
          return this.#local({fontFamily: `${face.family},sans-serif`, fontWeight: '400', fontStyle: 'normal'}).draw(
            cluster,
          );
      }
    }

    const local = () => this.#local(cssFontOf(stack));
    const needsShaping = SYLLABIC.test(cluster) || JOINED_BY_FONT.test(cluster);
    if (!template || stack.endsWith(',sans-serif') || (needsShaping && local().has(cluster)))
      return local().draw(cluster);
    const found = await Promise.all(codes.map(async code => (await this.#range(template, stack, code))?.get(code)));
    const parts = found.filter(part => part !== undefined);
    return parts.length < codes.length ? local().draw(cluster) : parts.length > 1 ? composeGlyphs(parts) : parts[0];
  }

  #range(template: string, stack: string, code: number) {
    const first = code - (code % RANGE_SIZE);
    const range = `${first}-${first + RANGE_SIZE - 1}`;
    const url = template
      .replaceAll('{fontstack}', encodeURIComponent(stack).replaceAll('%2C', ','))
      .replaceAll('{range}', range);
    return cached(this.#ranges, url, () =>
      this.#read(this.#ranges, url, 'glyphs', `Glyphs ${range} of "${stack}"`, readGlyphRange),
    );
  }

  #face({name, url}: FontFile) {
    return cached(this.#faces, url, () =>
      this.#read(this.#faces, url, 'font', `The font "${name}"`, async bytes => {
        const face = await new FontFace(`font-${contentKey(url).replace('.', '-')}`, bytes).load();
        fonts.add(face);
        return face;
      }),
    );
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
        this.#glyphs.clear();
        this.version++;
        this.#host.changed();
      });
      return undefined;
    }
  }

  #local(font: CssFont): LocalFont {
    return cached(this.#localFonts, JSON.stringify(font), () => new LocalFont(font));
  }
}

function cached<Value>(cache: Map<string, Value>, key: string, create: () => Value): Value {
  const value = cache.get(key) ?? create();
  cache.set(key, value);
  return value;
}
