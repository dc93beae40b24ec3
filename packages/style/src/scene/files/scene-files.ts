import {isZip} from '@traffic-map/io/bytes';
import {decodeText} from '@traffic-map/io/decode-text';
import {isObject, type JsonObject, quote} from '@traffic-map/io/json';
import {STYLE_LIMIT, tooLarge} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import type {Bytes} from '@traffic-map/io/read-bytes';
import {resolveUrl} from '@traffic-map/io/url';
import {checkExpansion} from './expansion.ts';

const BASE64_SLICE = 3 * 4096;

export type SceneRoot = {text: string} | {bytes: Bytes} | {object: unknown};
export type ReadUrl = (url: string) => Promise<Bytes>;

export interface SceneFile {
  /** What its relative URLs resolve against. For a file in a bundle, the bundle counts as a folder. */
  url: string;
  body: JsonObject;
  text?: string;
}

/** The files of one scene, each read once, from the network or from a bundle read earlier. */
export class SceneFiles {
  readonly #read: ReadUrl;
  readonly #opened = new Map<string, Promise<SceneFile>>();
  readonly #bundled = new Map<string, Bytes>();
  readonly #dataUrls = new Map<Bytes, string>();
  #characters = 0;

  constructor(read: ReadUrl) {
    this.#read = read;
  }

  open(url: string): Promise<SceneFile> {
    const file = this.#opened.get(url) ?? this.#download(url);
    this.#opened.set(url, file);
    // A file is asked for ahead of its turn, and its failure is handled then.
    file.catch(() => {});
    return file;
  }

  async parse(root: SceneRoot, url: string): Promise<SceneFile> {
    if ('object' in root) {
      checkExpansion(root.object, 'shared objects');
      return {url, body: asScene(root.object)};
    }
    if ('bytes' in root && isZip(root.bytes)) return this.#openBundle(root.bytes, url);
    const text = 'text' in root ? root.text : decodeText(root.bytes);
    if ((this.#characters += text.length) > STYLE_LIMIT.bytes) throw tooLarge(STYLE_LIMIT, 'the scene');
    return {url, text, body: asScene(await parseText(text))};
  }

  /** An absolute URL that any thread can load: a data URL, if it names a file in a bundle. */
  locate(url: string, base: string): string {
    const absolute = resolveUrl(url, base);
    const bytes = this.#bundled.get(absolute);
    if (!bytes) return absolute;
    const dataUrl = this.#dataUrls.get(bytes) ?? toDataUrl(bytes, absolute);
    this.#dataUrls.set(bytes, dataUrl);
    return dataUrl;
  }

  async #download(url: string): Promise<SceneFile> {
    return this.parse({bytes: this.#bundled.get(url) ?? (await this.#read(url))}, url);
  }

  async #openBundle(archive: Bytes, url: string): Promise<SceneFile> {
    const {openBundle} = await import('./bundle.ts');
    const {root, files} = openBundle(archive);
    const folder = /^https?:/.test(url) ? `${url.replace(/[?#].*/, '')}/` : `bundle://${this.#bundled.size}/`;
    const urlOf = (path: string) => resolveUrl(`./${path}`, folder);
    for (const [path, bytes] of files) this.#bundled.set(urlOf(path), bytes);
    return this.parse({text: decodeText(files.get(root) ?? new Uint8Array())}, urlOf(root));
  }
}

async function parseText(text: string): Promise<unknown> {
  if (/^\s*<[!?a-z]/i.test(text)) throw new MapError('bad-scene', 'it is HTML or XML, not a style or scene');
  const json = tryJson(text);
  if (json === undefined) return (await import('./yaml.ts')).parseYaml(text);
  checkExpansion(json, 'values');
  return json;
}

function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A file of nothing but comments is an empty scene. */
function asScene(value: unknown): JsonObject {
  if (value === undefined || value === null) return {};
  if (isObject(value)) return value;
  throw new MapError(
    'bad-scene',
    `a scene must be a map with keys such as "sources" and "layers", not ${quote(value)}`,
  );
}

/** Browsers tell images and fonts by their content, except SVG. */
function toDataUrl(bytes: Bytes, name: string): string {
  let base64 = '';
  for (let at = 0; at < bytes.length; at += BASE64_SLICE) {
    base64 += btoa(String.fromCharCode(...bytes.subarray(at, at + BASE64_SLICE)));
  }
  return `data:${/\.svg$/i.test(name) ? 'image/svg+xml' : 'application/octet-stream'};base64,${base64}`;
}
