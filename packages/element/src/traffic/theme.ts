import {MAGNITUDES} from '@traffic-map/traffic/incidents/incident';
import {FLOW_LEVELS, type Palette, type PaletteName, PALETTES, type Shade} from '@traffic-map/traffic/palettes';

const NAMES = [...FLOW_LEVELS.map(level => `flow-${level}`), ...MAGNITUDES.map(each => `incident-${each}`), 'pin'];
/** Stands for a property that the page has not set. */
const UNSET = 'rgba(1, 2, 3, 0)';
/** A casing is this much of its fill's brightness. */
const CASING_SHARE = 0.6;

type Rgba = number[];

/**
 * The page's colour scheme, and the colours that it sets by `--traffic-map-*` properties.
 * Nothing tells of a change in those but a transition, so each has a hidden element that takes its colour.
 */
export class Theme {
  scheme: 'light' | 'dark' = 'light';
  readonly #host: HTMLElement;
  readonly #probes = document.createElement('div');
  readonly #prefersDark = matchMedia('(prefers-color-scheme: dark)');
  readonly #onChange?: () => void;
  #colors = new Map<string, Rgba>();
  #key = '';

  constructor(host: HTMLElement, onChange: () => void) {
    this.#host = host;
    this.#probes.className = 'probes';
    for (const color of [...NAMES.map(name => `var(--traffic-map-${name}, ${UNSET})`), 'light-dark(#000, #fff)']) {
      this.#probes.appendChild(document.createElement('i')).style.color = color;
    }
    for (const type of ['transitionrun', 'transitionstart', 'transitionend', 'transitioncancel']) {
      this.#probes.addEventListener(type, event => event.stopPropagation());
    }
    this.#probes.addEventListener('transitionend', this.follow);
    host.shadowRoot?.append(this.#probes);
    this.followConnection();
    // Only now, since the first look is no change.
    this.#onChange = onChange;
  }

  /** Call when the map has come into a document, or left it. */
  followConnection() {
    this.#prefersDark[this.#host.isConnected ? 'addEventListener' : 'removeEventListener']('change', this.follow);
    this.follow();
  }

  /** Looks at the page's styles as they are now. */
  readonly follow = () => {
    if (!this.#host.isConnected) return;
    const allowed = getComputedStyle(this.#host).colorScheme;
    const [light, dark] = [/\blight\b/.test(allowed), /\bdark\b/.test(allowed)];
    const scheme = (light === dark ? this.#prefersDark.matches : dark) ? 'dark' : 'light';
    const texts = NAMES.map((_, index) => getComputedStyle(this.#probes.children[index]).color);
    const key = String([scheme, texts]);
    if (key === this.#key) return;
    this.#key = key;
    this.scheme = scheme;
    this.#colors = new Map(
      texts.flatMap((text, index) => (text && text !== UNSET ? [[NAMES[index], rgbaOf(text)]] : [])),
    );
    this.#onChange?.();
  };

  /** The named palette, or that of the colour scheme, with the page's own colours in it. */
  palette(name: PaletteName = this.scheme): Palette {
    const {flow, tubes, badges, pin} = structuredClone(PALETTES[name]);
    const shadeOf = (name: string): Shade | undefined => {
      const color = this.#colors.get(name);
      return color && [cssOf(color, 1), cssOf(color, CASING_SHARE)];
    };
    for (const level of FLOW_LEVELS) flow[level] = shadeOf(`flow-${level}`) ?? flow[level];
    for (const magnitude of MAGNITUDES) {
      const shade = shadeOf(`incident-${magnitude}`);
      if (shade) [tubes[magnitude], badges[magnitude]] = [shade, shade[0]];
    }
    return {flow, tubes, badges, pin: shadeOf('pin')?.[0] ?? pin};
  }
}

/** A canvas reads every colour that CSS has. */
function rgbaOf(color: string): Rgba {
  const context = new OffscreenCanvas(1, 1).getContext('2d', {willReadFrequently: true});
  if (!context) return [0, 0, 0, 255];
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  return [...context.getImageData(0, 0, 1, 1).data];
}

function cssOf([red, green, blue, alpha]: Rgba, share: number): string {
  return `rgba(${[red, green, blue].map(channel => Math.round(channel * share)).join(', ')}, ${(alpha / 255).toFixed(3)})`;
}
