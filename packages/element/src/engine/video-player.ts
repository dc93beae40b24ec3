import {messageOf, type Report} from '@traffic-map/io/map-error';
import type {RequestResolver, ResourceRequest} from '@traffic-map/io/request';
import type {EngineLink} from './engine-link.ts';

export interface VideoOptions {
  link: EngineLink;
  report: Report;
  resolve: RequestResolver;
  /** Under reduced motion, and while nobody can see the map. */
  isPaused(): boolean;
}

/** Plays the style's video sources, which a worker cannot decode, and sends it their frames. */
export class VideoPlayer {
  readonly #options: VideoOptions;
  readonly #playing = new Map<string, {urls: string[]; video: HTMLVideoElement}>();

  constructor(options: VideoOptions) {
    this.#options = options;
    const {link} = options;
    link.on('play-videos', ({videos}) => this.#keepOnly(videos));
    link.on('closed', () => this.#keepOnly([]));
  }

  followPause() {
    for (const {video} of this.#playing.values()) {
      // Where the browser forbids playing, the first frame stays.
      if (this.#options.isPaused()) video.pause();
      else video.play().catch(() => undefined);
    }
  }

  #keepOnly(wanted: {source: string; urls: string[]}[]) {
    for (const [source, {urls, video}] of this.#playing) {
      if (wanted.some(each => each.source === source && each.urls.join() === urls.join())) continue;
      this.#playing.delete(source);
      video.removeAttribute('src');
      video.load();
    }
    for (const {source, urls} of wanted) if (!this.#playing.has(source)) this.#start(source, urls);
  }

  #start(source: string, urls: string[]) {
    const {link, report, resolve} = this.#options;
    const video = document.createElement('video');
    Object.assign(video, {muted: true, loop: true, playsInline: true, preload: 'auto'});
    this.#playing.set(source, {urls, video});
    const isCurrent = () => this.#playing.get(source)?.video === video;
    const untried = [...urls];

    const fail = (reason: string) => {
      if (!isCurrent()) return;
      report({code: 'bad-video', message: `Source "${source}": no video can be played: ${reason}`, url: urls[0]});
      link.send({type: 'video-frame', source});
    };

    const load = ({url, credentials}: ResourceRequest) => {
      if (!isCurrent()) return;
      video.crossOrigin = credentials === 'include' ? 'use-credentials' : 'anonymous';
      video.src = url;
      this.followPause();
    };

    const tryNextUrl = () => {
      const url = untried.shift();
      if (url === undefined) fail(video.error?.message || 'it did not load');
      else resolve(url, 'video').then(load, error => fail(messageOf(error)));
    };

    // A frame that is not decoded yet is skipped: its own callback follows.
    const sendFrame = async () => {
      const frame = await createImageBitmap(video).catch(() => undefined);
      if (frame && isCurrent()) link.send({type: 'video-frame', source, frame}, [frame]);
      else frame?.close();
    };

    const awaitFrame = () => video.requestVideoFrameCallback(() => sendFrame().then(awaitFrame));

    video.addEventListener('error', tryNextUrl);
    // A hidden page gets no frame callbacks, and the map waits for one frame.
    video.addEventListener('loadeddata', sendFrame);
    awaitFrame();
    tryNextUrl();
  }
}
