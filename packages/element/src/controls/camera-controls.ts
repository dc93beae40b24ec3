import {html, nothing, type ReactiveControllerHost, type TemplateResult} from 'lit';
import type {UserMoves} from '../camera/user-moves.ts';
import {type ScaleBar, scaleBar} from './scale-bar.ts';
import type {Words} from './translations.ts';

const PANS = [
  {side: 'up', right: 0, down: -1, icon: 'M6 12l4-4 4 4'},
  {side: 'left', right: -1, down: 0, icon: 'M12 6l-4 4 4 4'},
  {side: 'right', right: 1, down: 0, icon: 'M8 6l4 4-4 4'},
  {side: 'down', right: 0, down: 1, icon: 'M6 8l4 4 4-4'},
] as const;

export interface ControlSwitches {
  zoomControl: boolean;
  panControl: boolean;
  zoomsliderControl: boolean;
  compassControl: boolean;
  scaleControl: boolean;
}

/** What the visible controls show of the camera, rounded to what the eye can tell apart. */
interface Readings {
  zoomEnds?: {isClosest: boolean; isFarthest: boolean};
  slider?: {min: number; max: number; zoom: number};
  compass?: {bearing: number; pitch: number};
  scale?: ScaleBar;
}

/** The controls that move the camera or show where it is. A camera move renders them only if they would look different. */
export class CameraControls {
  readonly #host: ReactiveControllerHost & ControlSwitches;
  readonly #moves: UserMoves;
  #locale?: string;
  #shown = '{}';

  constructor(host: ReactiveControllerHost & ControlSwitches, moves: UserMoves) {
    this.#host = host;
    this.#moves = moves;
  }

  followCamera() {
    if (this.#shown !== '{}' && JSON.stringify(this.#read()) !== this.#shown) this.#host.requestUpdate();
  }

  render(words: Words, locale?: string): {buttons: TemplateResult; scale: unknown} {
    this.#locale = locale;
    const readings = this.#read();
    const {zoomEnds, slider, compass, scale} = readings;
    this.#shown = JSON.stringify(readings);
    return {
      buttons: html`${this.#host.panControl ? this.#pan(words) : nothing}
      ${zoomEnds ? this.#zoom(words, zoomEnds, slider) : nothing} ${compass ? this.#compass(words, compass) : nothing}`,
      scale: scale ? renderScale(scale, locale) : nothing,
    };
  }

  #read(): Readings {
    const {zoomControl, zoomsliderControl, compassControl, scaleControl} = this.#host;
    if (!zoomControl && !zoomsliderControl && !compassControl && !scaleControl) return {};
    const {view, lowestZoom, limits} = this.#moves.controller;
    const {zoom, bearing, pitch} = view.camera;
    const tenths = (value: number) => Math.round(value * 10) / 10;
    return {
      ...((zoomControl || zoomsliderControl) && {
        zoomEnds: {isClosest: zoom >= limits.maxZoom, isFarthest: zoom <= lowestZoom},
      }),
      ...(zoomsliderControl && {slider: {min: tenths(lowestZoom), max: limits.maxZoom, zoom: tenths(zoom)}}),
      ...(compassControl && {compass: {bearing: Math.round(bearing), pitch: Math.round(pitch)}}),
      ...(scaleControl && {scale: scaleBar(view.pixelsPerMeter, this.#locale)}),
    };
  }

  #pan(words: Words) {
    const buttons = PANS.map(({side, right, down, icon}) =>
      button(`pan-${side}`, words[side], stroke(icon), () => this.#moves.pan(right, down)),
    );
    return html`<div part="control pan-control">${buttons}</div>`;
  }

  #zoom(words: Words, {isClosest, isFarthest}: NonNullable<Readings['zoomEnds']>, slider: Readings['slider']) {
    return html`<div part="control zoom-control">
      ${button('zoom-in', words.zoomIn, stroke('M10 5v10M5 10h10'), () => this.#moves.step({zoom: 1}), isClosest)}
      ${slider ? this.#slider(words, slider) : nothing}
      ${button('zoom-out', words.zoomOut, stroke('M5 10h10'), () => this.#moves.step({zoom: -1}), isFarthest)}
    </div>`;
  }

  #slider(words: Words, {min, max, zoom}: NonNullable<Readings['slider']>) {
    const onInput = ({target}: Event) => {
      if (target instanceof HTMLInputElement) this.#moves.set({zoom: target.valueAsNumber});
    };
    return html`<input
      part="zoomslider"
      type="range"
      aria-label=${words.zoom}
      step="0.1"
      min=${min}
      max=${max}
      .valueAsNumber=${zoom}
      @input=${onInput}
    />`;
  }

  #compass(words: Words, {bearing, pitch}: NonNullable<Readings['compass']>) {
    // Set as a property, since a content security policy may forbid the attribute.
    const needle = html`<svg
      viewBox="0 0 20 20"
      aria-hidden="true"
      .style=${`transform: rotateX(${pitch * 0.7}deg) rotate(${-bearing}deg)`}
    >
      <path class="north" d="M10 1l4 9H6z" />
      <path class="south" d="M10 19l4-9H6z" />
    </svg>`;
    return html`<div part="control compass-control">
      ${button('compass', words.north, needle, () => this.#moves.faceNorth())}
    </div>`;
  }
}

function stroke(path: string) {
  return html`<svg viewBox="0 0 20 20" aria-hidden="true"><path d=${path} /></svg>`;
}

/** A disabled button would drop the keyboard's focus, so it is only marked as such. */
function button(part: string, name: string, icon: TemplateResult, onClick: () => void, isSpent = false) {
  return html`<button part="button ${part}" title=${name} aria-label=${name} aria-disabled=${isSpent} @click=${onClick}>
    ${icon}
  </button>`;
}

const formats = new Map<string, Intl.NumberFormat>();

function renderScale({pixels, length, unit}: ScaleBar, locale = 'en') {
  const format = formats.get(locale + unit) ?? new Intl.NumberFormat(locale, {style: 'unit', unit});
  formats.set(locale + unit, format);
  return html`<div part="scale" .style=${`width: ${pixels}px`}>${format.format(length)}</div>`;
}
