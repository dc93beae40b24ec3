import {mercatorX, mercatorY} from '@traffic-map/geo/mercator';
import {coverTiles} from '@traffic-map/geo/tile-cover';
import type {View} from '@traffic-map/geo/view';
import {toProblem} from '@traffic-map/io/map-error';
import {Retry} from '@traffic-map/io/retry';
import type {PictureSource as PictureSpec, PlanLayer, PlanSource} from '@traffic-map/style/plan';
import {Texture} from '../gl/texture.ts';
import {downloadImage} from '../images/decode-image.ts';
import type {Stamp} from '../stills/stills.ts';
import type {Demand, Source, SourceHost} from './source.ts';

/** An image, or the frames of a video that the page sends, stretched between four corners. */
export class PictureSource implements Source {
  texture?: Texture;
  /** For each corner of `placesIn`, the depth that it would have if the picture were a tilted rectangle. */
  cornerWeights: number[] = [];
  readonly #retry = new Retry();
  #corners: number[][] = [];
  #picturesShown = 0;
  #state: {kind: 'new' | 'done'} | {kind: 'loading'; abort: AbortController} = {kind: 'new'};

  constructor(
    public name: string,
    public spec: PictureSpec,
    readonly host: SourceHost,
  ) {
    this.adopt(spec);
  }

  get attribution(): string | undefined {
    return this.spec.attribution;
  }

  get isBusy(): boolean {
    return this.#state.kind === 'loading';
  }

  adopt(spec: PlanSource): boolean {
    if (spec.type !== this.spec.type || !('corners' in spec)) return false;
    if (spec.urls.join() !== this.spec.urls.join()) this.#stop();
    this.spec = spec;
    this.#corners = [0, 1, 3, 2].map(index => [mercatorX(spec.corners[index][0]), mercatorY(spec.corners[index][1])]);
    this.cornerWeights = perspectiveWeights(this.#corners);
    return true;
  }

  update(demand: Demand | undefined) {
    if (!demand || this.#state.kind !== 'new') return;
    const abort = new AbortController();
    this.#state = {kind: 'loading', abort};
    if (this.spec.type === 'image') void this.#load(abort.signal);
  }

  stamp(_: PlanLayer, stamp: Stamp) {
    stamp.push(this, this.#picturesShown, this.spec.key);
  }

  /** Takes over the picture. Without one, loading has failed. */
  show(picture: ImageBitmap | undefined) {
    const {texture, host} = this;
    const isVideo = this.spec.type === 'video';
    if (isVideo && picture && texture?.width === picture.width && texture.height === picture.height) {
      texture.write(picture);
    } else {
      texture?.dispose();
      this.texture =
        picture &&
        new Texture(host.surface.gpu.gl, {
          width: picture.width,
          height: picture.height,
          pixels: picture,
          hasMipmaps: !isVideo,
        });
    }
    picture?.close();
    this.#picturesShown++;
    if (picture && this.#state.kind === 'done') host.animate();
    else host.changed();
    this.#state = {kind: 'done'};
  }

  /** Its corners in Mercator units, in the order of a strip, for each copy of the world that may show it. */
  placesIn(view: View): number[][][] {
    const inView = coverTiles(view, 0).map(tile => tile.wrap);
    const wraps = new Set(inView.flatMap(wrap => this.#corners.map(([x]) => wrap - Math.floor(x))));
    return [...wraps].map(wrap => this.#corners.map(([x, y]) => [x + wrap, y]));
  }

  dispose() {
    this.#stop();
    this.texture?.dispose();
  }

  #stop() {
    this.#retry.reset();
    if (this.#state.kind === 'loading') this.#state.abort.abort();
    this.#state = {kind: 'new'};
  }

  async #load(signal: AbortSignal) {
    const picture = await downloadImage(this.spec.urls[0], 'image', this.host.reader.resolve, signal)
      .then(image => shrunkTo(this.host.surface.gpu.largestTexture, image))
      .catch(error => {
        if (signal.aborted) return undefined;
        const problem = toProblem(error, 'bad-image', `Source "${this.name}"`);
        if (this.#retry.failures === 0) this.host.report(problem, this.spec.owner);
        this.#retry.after(problem, () => {
          this.#state = {kind: 'new'};
          this.host.changed();
        });
        return undefined;
      });
    if (signal.aborted) picture?.close();
    else this.show(picture);
  }
}

/** Takes over the image. Its corners give it its shape, so each side may shrink by itself. */
async function shrunkTo(most: number, image: ImageBitmap): Promise<ImageBitmap> {
  if (Math.max(image.width, image.height) <= most) return image;
  const [resizeWidth, resizeHeight] = [image.width, image.height].map(side => Math.min(most, side));
  return createImageBitmap(image, {resizeWidth, resizeHeight, resizeQuality: 'high'}).finally(() => image.close());
}

/** The diagonals of a rectangle halve each other; how they divide in the quadrilateral tells its perspective. */
function perspectiveWeights([a, b, c, d]: number[][]): number[] {
  const cross = (from: number[], to: number[], other: number[], otherTo: number[]) =>
    (to[0] - from[0]) * (otherTo[1] - other[1]) - (to[1] - from[1]) * (otherTo[0] - other[0]);
  const alongFirst = cross(a, b, b, c) / cross(a, d, b, c);
  const alongSecond = cross(a, b, a, d) / cross(a, d, b, c);
  const weights = [1 - alongFirst, 1 - alongSecond, alongSecond, alongFirst].map(share => 2 * share);
  return weights.every(weight => weight > 0) ? weights : [1, 1, 1, 1];
}
