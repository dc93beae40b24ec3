import {cached} from '@traffic-map/io/cached';
import {contentKey} from '@traffic-map/style/content-key';
import type {Plan} from '@traffic-map/style/plan';
import type {GlyphMetrics, GlyphRequest} from '@traffic-map/tiles/labels/label';
import {inDrawingOrder, JOINED_BY_FONT, SYLLABIC} from '@traffic-map/tiles/labels/scripts';
import {FontFiles, type FontHost} from './font-files.ts';
import {type CssFont, cssFontOf, isInUnicodeRange} from './font-names.ts';
import {composeGlyphs, type GlyphBitmap} from './glyph-range.ts';
import {LocalFont} from './local-font.ts';

const INVISIBLE = /^[\p{Cc}\p{Cf}\u2028\u2029]+$/u;

/** The glyphs of one map: from a font file that the style names, else from its glyph ranges, else from the device. */
export class GlyphStore {
  /** By id. */
  readonly bitmaps: GlyphBitmap[] = [];
  /** Counts the files that came late, after glyphs had been drawn without them. */
  version = 0;
  readonly #files: FontFiles;
  readonly #glyphs = new Map<string, Promise<GlyphMetrics>>();
  readonly #localFonts = new Map<string, LocalFont>();
  #sources: Pick<Plan, 'glyphs' | 'fonts'> = {fonts: []};

  constructor(host: FontHost) {
    const changed = () => {
      this.#glyphs.clear();
      this.version++;
      host.changed();
    };
    this.#files = new FontFiles({
      resolve: (url, kind) => host.resolve(url, kind),
      warn: problem => host.warn(problem),
      changed,
    });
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
    this.#files.dispose();
  }

  async #find(stack: string, cluster: string): Promise<GlyphBitmap> {
    const {glyphs: template, fonts: files} = this.#sources;
    const codes = Array.from(inDrawingOrder(cluster), character => character.codePointAt(0) ?? 0);
    for (const name of stack.split(',')) {
      for (const file of files) {
        if (file.name !== name || (file.unicodeRange && !isInUnicodeRange(file.unicodeRange, codes[0]))) continue;
        const face = await this.#files.face(file);
        const font = face && {fontFamily: `${face.family},sans-serif`, fontWeight: '400', fontStyle: 'normal'};
        if (font) return this.#local(font).draw(cluster);
      }
    }

    const local = () => this.#local(cssFontOf(stack));
    const needsShaping = SYLLABIC.test(cluster) || JOINED_BY_FONT.test(cluster);
    if (!template || stack.endsWith(',sans-serif') || (needsShaping && local().has(cluster)))
      return local().draw(cluster);
    const found = await Promise.all(
      codes.map(async code => (await this.#files.range(template, stack, code))?.get(code)),
    );
    const parts = found.filter(part => part !== undefined);
    return parts.length < codes.length ? local().draw(cluster) : parts.length > 1 ? composeGlyphs(parts) : parts[0];
  }

  #local(font: CssFont): LocalFont {
    return cached(this.#localFonts, JSON.stringify(font), () => new LocalFont(font));
  }
}
