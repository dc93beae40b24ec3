import {type Report, toProblem} from '@traffic-map/io/map-error';
import type {MapCommand} from '@traffic-map/render/page-messages';
import {numberWithin, readOrReport} from '../attributes/readers.ts';
import type {EngineLink} from './engine-link.ts';

export interface ImageOptions {
  /** The image is a signed distance field, which a style can colour. */
  sdf?: boolean;
  pixelRatio?: number;
}

/** The images that a page has added. The worker gets copies, so that they survive a reopening. */
export class ImageStore {
  readonly #link: EngineLink;
  readonly #report: Report;
  readonly #added = new Map<string, MapCommand & {type: 'add-image'}>();
  /** Only the latest call for an id counts, whichever image is decoded first. */
  readonly #decoding = new Map<string, Promise<void>>();

  constructor(link: EngineLink, report: Report) {
    this.#link = link;
    this.#report = report;
    link.on('opened', () => this.#added.forEach(command => link.send(command)));
  }

  add(id: string, source: ImageBitmapSource, options: ImageOptions = {}) {
    const pixelRatio = readOrReport('addImage: pixelRatio', options.pixelRatio, numberWithin(0.01), this.#report) ?? 1;
    const decoding: Promise<void> = decode(source)
      .then(image => {
        if (this.#decoding.get(id) !== decoding) return image.close();
        const command = {type: 'add-image' as const, id, image, sdf: Boolean(options.sdf), pixelRatio};
        this.#added.get(id)?.image.close();
        this.#added.set(id, command);
        this.#link.send(command);
      })
      .catch(error => this.#report(toProblem(error, 'bad-image', `addImage("${id}")`)))
      .finally(() => this.#decoding.get(id) === decoding && this.#decoding.delete(id));
    this.#decoding.set(id, decoding);
  }

  has(id: string): boolean {
    return this.#added.has(id) || this.#decoding.has(id);
  }

  remove(id: string) {
    this.#decoding.delete(id);
    this.#added.get(id)?.image.close();
    this.#added.delete(id);
    this.#link.send({type: 'remove-image', id});
  }

  async whenDecoded(): Promise<void> {
    await Promise.all(this.#decoding.values());
  }
}

async function decode(source: ImageBitmapSource): Promise<ImageBitmap> {
  if (source instanceof HTMLImageElement && !source.complete) await source.decode();
  return createImageBitmap(source, {premultiplyAlpha: 'premultiply'});
}
