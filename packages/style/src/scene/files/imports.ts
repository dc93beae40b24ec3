import {cannotRead} from '@traffic-map/io/download';
import {isList, isObject, type JsonObject, quote} from '@traffic-map/io/json';
import {MapError, type Report, toProblem} from '@traffic-map/io/map-error';
import {resolveUrl} from '@traffic-map/io/url';
import {merge} from './merge.ts';
import type {SceneFile, SceneFiles} from './scene-files.ts';
import {anchorUrls, type Locate} from './scene-urls.ts';

const DEEPEST_IMPORT = 32;
const MOST_IMPORTS = 1_000;
/** An empty one of these leaves the imported ones in place. */
const KEPT_WHEN_NULL = ['fonts', 'sources', 'textures'];

/** Merges a file over what it imports. An import that fails is reported, and the rest is merged without it. */
export class ImportResolver {
  readonly #files: SceneFiles;
  readonly #locate: Locate;
  readonly #report: Report;
  readonly #resolved = new Map<SceneFile, JsonObject>();
  #imports = 0;

  constructor(files: SceneFiles, locateUrl: Locate, report: Report) {
    this.#files = files;
    this.#locate = locateUrl;
    this.#report = report;
  }

  /** `trail` holds the URLs that led to this file, its own last. */
  async resolve(file: SceneFile, trail: string[]): Promise<JsonObject> {
    const {import: imports, ...own} = file.body;
    const entries = (isList(imports) ? imports : [imports]).filter(entry => entry !== undefined && entry !== null);
    if ((this.#imports += entries.length) > MOST_IMPORTS) {
      throw new MapError('too-large', `the scene has more than the limit of ${MOST_IMPORTS} imports`);
    }
    // All of a file's imports download together, though they are merged in turn.
    for (const entry of entries) void this.#open(entry, file, trail).catch(() => {});
    let scene: JsonObject = {};
    for (const entry of entries) {
      try {
        const [imported, url] = await this.#open(entry, file, trail);
        const resolved = this.#resolved.get(imported) ?? (await this.resolve(imported, [...trail, url]));
        this.#resolved.set(imported, resolved);
        scene = merge(scene, resolved);
      } catch (error) {
        this.#report(toProblem(error, 'bad-import', `The import ${placeOf(entry, file)} is skipped`));
      }
    }
    const kept = Object.entries(own).filter(([key, value]) => value !== null || !KEPT_WHEN_NULL.includes(key));
    return merge(scene, anchorUrls(Object.fromEntries(kept), file.url, this.#locate));
  }

  async #open(entry: unknown, importer: SceneFile, trail: string[]): Promise<[SceneFile, string]> {
    if (trail.length > DEEPEST_IMPORT) {
      throw new MapError('too-deep', `imports are nested deeper than the limit of ${DEEPEST_IMPORT} levels`);
    }
    if (isObject(entry)) return [{...importer, body: entry}, '(inline)'];
    if (typeof entry !== 'string') throw new Error(`expected a URL or a scene, found ${quote(entry)}`);
    const url = resolveUrl(entry, importer.url);
    if (trail.includes(url)) {
      const cycle = [...trail.slice(trail.indexOf(url)), url].map(nameOf).join(' → ');
      throw new MapError('import-cycle', `it closes a cycle: ${cycle}`, {url: nameOf(importer.url)});
    }
    try {
      return [await this.#files.open(url), url];
    } catch (error) {
      throw error instanceof MapError && error.url ? error : cannotRead(error, url, 'bad-import');
    }
  }
}

function nameOf(url: string): string {
  return url.startsWith('data:') ? 'a data URL' : url;
}

function placeOf(entry: unknown, {url, text}: SceneFile): string {
  if (text === undefined) return 'in the scene object';
  const lines = text.split(/\r\n?|\n/).map(line => line.replace(/(^|\s)#.*/, ''));
  const start = lines.findIndex(line => /\bimport["']?\s*:/.test(line));
  const words = (line: string) => line.split(/[\s,[\]{}"']+/);
  const exact = lines.findIndex((line, index) => index >= start && words(line).includes(words(String(entry))[0]));
  return `at line ${Math.max(start, exact, 0) + 1} of ${nameOf(url)}`;
}
