import {clamp, type Point} from '@traffic-map/geo/mercator';
import type {View} from '@traffic-map/geo/view';
import {forEach, runAtOnce, type Steps} from '@traffic-map/traffic/steps';
import {projectNearest} from '../../camera/project-nearest.ts';
import type {Announcer} from '../../controls/announcer.ts';
import {SlicedWork} from '../sliced-work.ts';
import type {Stop} from '../traffic-layer.ts';
import type {Popup} from './popup.ts';
import {nameOf, spokenWords} from './spoken-words.ts';
import type {Language} from './words.ts';

/** Half of the ring, which stays inside the map when a line starts outside. */
const RING_PIXELS = 15;
const STEPS: Partial<Record<string, number>> = {ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1};

type PlacedStop = Point & {stop: Stop};

export interface StepperOptions {
  host: HTMLElement;
  surface: HTMLElement;
  announcer: Announcer;
  popup: Popup;
  stops(): Iterable<Stop>;
  view(): View;
  language(): Language;
}

/**
 * The incidents in view as one tab stop after the map: a ring that the arrow keys move from one to the next, top to
 * bottom. It costs nothing while the focus is elsewhere.
 */
export class IncidentStepper {
  readonly #options: StepperOptions;
  readonly #ring = Object.assign(document.createElement('button'), {type: 'button', hidden: true});
  #current?: Stop;
  #count = 0;
  #toldCount = 0;

  constructor(options: StepperOptions) {
    this.#options = options;
    const {host, surface, announcer, language} = options;
    const ring = this.#ring;
    ring.part.add('incident-focus');
    surface.after(ring);
    ring.addEventListener('keydown', event => this.#onKey(event));
    ring.addEventListener('click', () => this.#open());

    const hasFocus = () => host.matches(':focus-within');
    host.addEventListener('focusin', () => this.#step(0));
    ring.addEventListener('focus', () => this.#step(0));
    // These often come together, and each step looks at every incident.
    const following = new SlicedWork({wait() {}}, () => this.#move(0));
    let timer: ReturnType<typeof setTimeout> | undefined;
    const follow = () => {
      clearTimeout(timer);
      timer = setTimeout(() => hasFocus() && following.run());
    };
    for (const type of ['map-load', 'map-idle', 'traffic-update']) host.addEventListener(type, follow);
    host.addEventListener('change', ({target}) => {
      if (target !== host || !hasFocus()) return;
      follow();
      announcer.say('count', () => {
        const count = this.#count;
        const isNews = count !== this.#toldCount;
        this.#toldCount = count;
        return isNews ? `${spokenWords(language()).inView} ${count}` : '';
      });
    });
  }

  #step(by: number) {
    runAtOnce(this.#move(by));
  }

  /** By 0 it stays on its incident, as long as that is in view. An infinite step goes to that end. */
  *#move(by: number): Steps {
    const {stops, surface} = this.#options;
    const [ring, view, language] = [this.#ring, this.#options.view(), this.#options.language()];
    const placed: PlacedStop[] = [];
    yield* forEach(stops(), stop => placed.push({stop, ...projectNearest(view, stop.position)}));
    placed.sort((a, b) => a.y - b.y || a.x - b.x);
    const count = (this.#count = placed.length);
    if (count === 0 && ring.matches(':focus')) surface.focus({preventScroll: true});
    ring.hidden = count === 0;
    if (count === 0) return;

    const id = this.#current?.incident.properties.id;
    const from = Math.max(
      0,
      placed.findIndex(({stop}) => stop.incident.properties.id === id),
    );
    const index = Number.isFinite(by) ? (from + by + count) % count : clamp(by, 0, count - 1);
    const {stop, x, y} = placed[index];
    this.#current = stop;
    const words = spokenWords(language);
    const name = [stop.label, stop.isPin ? !stop.label && words.marker : nameOf(stop.incident, language)];
    ring.ariaLabel = `${name.filter(Boolean).join(', ')} (${index + 1}/${count})`;
    ring.ariaDescription = words.keys;
    ring.lang = language.tag;
    const inside = (at: number, size: number) => clamp(at, RING_PIXELS, size - RING_PIXELS) - RING_PIXELS;
    ring.style.translate = `${inside(x, view.width)}px ${inside(y, view.height)}px`;
  }

  #onKey(event: KeyboardEvent) {
    const by = event.key === 'Home' ? -Infinity : event.key === 'End' ? Infinity : STEPS[event.key];
    if (!by || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    this.#step(by);
    // Not every screen reader notices a new name on what has the focus.
    this.#options.announcer.say('step', () => this.#ring.ariaLabel ?? '');
  }

  #open() {
    this.#step(0);
    if (this.#ring.hidden) return;
    this.#current?.select();
    this.#options.popup.takeFocusFrom(this.#ring);
  }
}
