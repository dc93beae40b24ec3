import type {Camera} from '@traffic-map/geo/view';
import type {ReactiveController, ReactiveControllerHost} from 'lit';
import type {Words} from './translations.ts';

/** News waits this long for more, so that a run of key presses is told once. */
const QUIET_MS = 700;

/** Tells screen readers what has changed, through a live region. */
export class Announcer implements ReactiveController {
  readonly region = Object.assign(document.createElement('div'), {className: 'news', ariaLive: 'polite'});
  readonly #news = new Map<string, () => string>();
  #wording?: {language: string; words: Words};
  #told: string[] = [];
  #timer?: ReturnType<typeof setTimeout>;

  constructor(readonly host: ReactiveControllerHost & HTMLElement) {
    host.addController(this);
  }

  hostDisconnected() {
    clearTimeout(this.#timer);
    this.#news.clear();
  }

  speak(language: string, words: Words) {
    this.#wording = {language, words};
  }

  /** Later news of a topic replaces what has not been said yet. */
  say(topic: string, text: () => string) {
    this.#news.set(topic, text);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#flush(), QUIET_MS);
  }

  /** Only someone who is working the map hears of its view, and only of the parts that differ from the last time. */
  followCamera(camera: Camera) {
    if (!this.host.matches(':focus-within')) return;
    this.say('view', () => {
      const before = this.#told;
      this.#told = this.#wording ? describe(camera, this.#wording.language, this.#wording.words) : [];
      const isNews = (part: string, index: number) =>
        before[index] ? part !== before[index] : !part.endsWith(' 0°') || index < 2;
      return this.#told.filter(isNews).join('. ');
    });
  }

  #flush() {
    const text = [...this.#news.values()].flatMap(news => news() || []).join('. ');
    this.#news.clear();
    if (!text) return;
    this.region.lang = this.#wording?.language ?? '';
    this.region.textContent = text;
  }
}

function describe({center, zoom, bearing, pitch}: Camera, language: string, words: Words): string[] {
  const number = (value: number, maximumFractionDigits: number) =>
    value.toLocaleString(language, {maximumFractionDigits, signDisplay: 'negative'});
  // Enough digits for one step of the arrow keys to show.
  const digits = Math.max(0, Math.ceil(zoom * 0.3 - 1));
  return [
    `${words.zoom} ${number(zoom, 1)}`,
    `${words.center} ${number(center.lat, digits)}°, ${number(center.lng, digits)}°`,
    `${words.bearing} ${number((bearing + 360) % 360, 0)}°`,
    `${words.pitch} ${number(pitch, 0)}°`,
  ];
}
