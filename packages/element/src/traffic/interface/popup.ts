import {clamp, type LatLng} from '@traffic-map/geo/mercator';
import {type Camera, View} from '@traffic-map/geo/view';
import type {RenderedFeature} from '@traffic-map/render/page-messages';
import {html, nothing} from 'lit';
import {ref} from 'lit/directives/ref.js';
import {projectNearest} from '../../camera/project-nearest.ts';
import type {Language} from './words.ts';

/** Between the popup and its place, which leaves an icon free. */
const GAP_PIXELS = 22;
const MARGIN_PIXELS = 8;
/** The tail keeps clear of the rounded corners. */
const CORNER_PIXELS = 16;

export interface PopupTarget {
  position: LatLng;
  content(language: Language): unknown;
  /** If so, the map's `popup` slot does not replace it. */
  hasOwnContent?(): boolean;
  closed(): void;
}

export interface PopupOptions {
  requestUpdate(): void;
  /** At the map's size as last seen, which costs no layout. */
  view(): View;
  /** Takes the focus when the popup closes with it. */
  surface: HTMLElement;
}

/** An icon's popup points at the icon, and a line's at where it was clicked. */
export function anchorOf({geometry}: RenderedFeature, clicked: LatLng): LatLng {
  return geometry.type === 'Point' ? {lng: geometry.coordinates[0], lat: geometry.coordinates[1]} : clicked;
}

/** The one popup of a map. It follows the frame last drawn, and stays inside the map. */
export class Popup {
  readonly #options: PopupOptions;
  readonly #observer = new ResizeObserver(() => this.#measure());
  #target?: PopupTarget;
  #element?: HTMLElement;
  #size?: {width: number; height: number};
  #camera?: Camera;
  /** Gets the focus back, where the keyboard opened the popup. */
  #opener?: HTMLElement;

  constructor(options: PopupOptions) {
    this.#options = options;
  }

  open(target: PopupTarget) {
    this.close();
    this.#target = target;
    this.update();
  }

  /** With a target, only if that is the one shown. */
  close(target = this.#target) {
    if (!target || target !== this.#target) return;
    if (this.#element?.matches(':focus-within'))
      (this.#opener?.hidden === false ? this.#opener : this.#options.surface).focus({preventScroll: true});
    this.#opener = undefined;
    this.#target = undefined;
    target.closed();
    this.#options.requestUpdate();
  }

  /** Moves the focus into a popup that is about to show. A marker's takes a few updates to come. */
  takeFocusFrom(opener: HTMLElement) {
    setTimeout(() => {
      if (!this.#element || !opener.matches(':focus')) return;
      this.#opener = opener;
      this.#element.querySelector<HTMLElement>('[part=popup-content]')?.focus({preventScroll: true});
    });
  }

  /** Its content or its position has changed. */
  update() {
    if (!this.#target) return;
    this.#options.requestUpdate();
    // The map renders in a microtask, which this one follows.
    void Promise.resolve().then(() => queueMicrotask(() => this.#measure()));
  }

  followFrame(camera: Camera) {
    this.#camera = camera;
    this.#place();
  }

  render(language: Language) {
    const target = this.#target;
    if (!target) return nothing;
    const content = target.content(language);
    const {words} = language;
    return html`<div part="popup" role="dialog" aria-label=${words.unknown} lang=${language.tag} ${ref(this.#take)}>
      <div part="popup-content" tabindex="0">
        ${target.hasOwnContent?.() ? content : html`<slot name="popup">${content}</slot>`}
      </div>
      <button part="popup-close" type="button" aria-label=${words.close} @click=${() => this.close()}>
        <svg viewBox="0 0 20 20" aria-hidden="true"><path d="M6 6l8 8M14 6l-8 8" /></svg>
      </button>
    </div>`;
  }

  readonly #take = (element?: Element) => {
    this.#observer.disconnect();
    this.#element = element instanceof HTMLElement ? element : undefined;
    this.#size = undefined;
    if (element) this.#observer.observe(element);
  };

  #measure() {
    const element = this.#element;
    this.#size = element && {width: element.offsetWidth, height: element.offsetHeight};
    this.#place();
  }

  #place() {
    if (!this.#target || !this.#element || !this.#size) return;
    const {width, height} = this.#size;
    const known = this.#options.view();
    const view = this.#camera ? new View(this.#camera, known.width, known.height) : known;
    const {x, y} = projectNearest(view, this.#target.position);

    const isAbove = y - GAP_PIXELS - height >= MARGIN_PIXELS || y > view.height / 2;
    const wantedTop = isAbove ? y - GAP_PIXELS - height : y + GAP_PIXELS;
    const within = (wanted: number, room: number) =>
      clamp(wanted, MARGIN_PIXELS, Math.max(0, room - MARGIN_PIXELS)) || 0;
    const [left, top] = [within(x - width / 2, view.width - width), within(wantedTop, view.height - height)];
    const points = top === wantedTop && x - left >= CORNER_PIXELS && x - left <= width - CORNER_PIXELS;
    const {style, dataset} = this.#element;
    const tail = points ? (isAbove ? 'below' : 'above') : 'none';
    if (dataset.tail !== tail) dataset.tail = tail;
    style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
    style.setProperty('--_tail', `${Math.round(x - left)}px`);
  }
}
