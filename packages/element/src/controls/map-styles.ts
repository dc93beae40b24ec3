import {css} from 'lit';

/**
 * A percentage height counts only in a parent with a definite height; elsewhere the intrinsic height takes over.
 * There is no intrinsic width, which would push flex and grid columns apart.
 * The default colours are the system's, so they follow the page's `color-scheme` and forced colours.
 * Nothing here is animated: where the page is composited in software, each frame would be taken from the map.
 */
export const mapStyles = css`
  :host {
    display: block;
    position: relative;
    width: -moz-available;
    width: -webkit-fill-available;
    width: stretch;
    height: 100%;
    overflow: hidden;
    contain: strict;
    contain-intrinsic-height: 400px;
    --_paper: var(--traffic-map-background, color-mix(in srgb, Canvas 92%, white));
    --_ink: var(--traffic-map-color, color-mix(in srgb, CanvasText 84%, Canvas));
    --_line: var(--traffic-map-border-color, color-mix(in srgb, var(--_ink) 18%, transparent));
    --_accent: var(--traffic-map-accent-color, #2f74f0);
    --_radius: var(--traffic-map-radius, 8px);
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  .surface,
  canvas,
  .corners,
  slot[name='poster'],
  [part='message'] {
    position: absolute;
    inset: 0;
  }
  canvas,
  slot[name='poster']::slotted(*) {
    display: block;
    width: 100%;
    height: 100%;
    object-fit: cover;
  }
  slot[name='poster'] {
    display: block;
    pointer-events: none;
  }
  .surface {
    outline: none;
    cursor: var(--traffic-map-cursor, grab);
    touch-action: none;
    -webkit-user-select: none;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
  }
  .surface.cooperative {
    touch-action: pan-x pan-y;
  }
  .surface.clickable {
    cursor: pointer;
  }
  .surface.dragging {
    cursor: grabbing;
  }
  .surface:focus-visible ~ .corners,
  .corners :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }

  .news {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }

  .corners {
    display: grid;
    grid-template: minmax(0, 1fr) auto / auto auto;
    gap: 8px;
    padding: 10px;
    pointer-events: none;
  }
  .corners > * {
    display: flex;
    flex-direction: column;
    align-items: start;
    gap: 8px;
    min-width: 0;
  }
  .corners > .end {
    align-items: end;
  }
  .top.end {
    flex-wrap: wrap-reverse;
    align-content: end;
  }
  .corners > .bottom {
    justify-content: end;
  }
  .corners ::slotted(*),
  [part~='control'],
  a {
    pointer-events: auto;
  }

  [part]:not(canvas) {
    box-sizing: border-box;
    color: var(--_ink);
    font: 13px/1.35 var(--traffic-map-font-family, system-ui, sans-serif);
  }
  [part~='control'],
  [part~='status'],
  [part='hint'] {
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    background: var(--_paper) padding-box;
    box-shadow: 0 1px 4px #0003;
  }
  [part~='control'] {
    display: flex;
    flex: none;
    flex-direction: column;
    overflow: hidden;
  }
  button {
    display: grid;
    flex: none;
    place-items: center;
    width: 32px;
    height: 32px;
    padding: 0;
    border: 0;
    background: none;
    cursor: pointer;
    touch-action: manipulation;
  }
  button:hover {
    background: color-mix(in srgb, var(--_ink) 9%, transparent);
  }
  button[aria-disabled='true'] {
    background: none;
    cursor: default;
  }
  button[aria-disabled='true'] svg {
    opacity: 0.3;
  }
  [part~='zoom-in'] + button {
    border-top: 1px solid var(--_line);
  }
  svg {
    width: 20px;
    height: 20px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.8;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .north {
    fill: #e5392d;
    stroke: none;
  }
  .south {
    fill: currentColor;
    stroke: none;
    opacity: 0.45;
  }
  [part~='zoom-control']:has(input) {
    max-height: 100%;
  }
  input {
    width: 32px;
    height: 110px;
    min-height: 0;
    margin: 0;
    writing-mode: vertical-lr;
    direction: rtl;
    appearance: none;
    background: linear-gradient(var(--_line) 0 0) center / 4px 100% no-repeat;
    cursor: pointer;
  }
  input::-webkit-slider-thumb {
    width: 14px;
    height: 14px;
    border-radius: 50%;
    appearance: none;
    background: var(--_accent);
  }
  input::-moz-range-thumb {
    border: 0;
    background: var(--_accent);
  }
  [part~='pan-control'] {
    display: grid;
    grid-template: '. up .' 'left . right' '. down .';
    border-radius: 50%;
    direction: ltr;
  }
  [part~='pan-control'] button {
    width: 24px;
    height: 24px;
    border-radius: 50%;
  }
  [part~='pan-up'] {
    grid-area: up;
  }
  [part~='pan-left'] {
    grid-area: left;
  }
  [part~='pan-right'] {
    grid-area: right;
  }
  [part~='pan-down'] {
    grid-area: down;
  }

  .corners [part='scale'],
  .corners [part='attribution'] {
    padding: 1px 6px;
    background: color-mix(in srgb, var(--_paper) 80%, transparent);
    font-size: 11px;
  }
  [part='scale'] {
    border: solid var(--_ink);
    border-width: 0 1px 2px;
    white-space: nowrap;
  }
  [part='attribution'] {
    margin-block-end: -10px;
    margin-inline-end: -10px;
    border-radius: 4px;
    overflow-wrap: anywhere;
  }
  a {
    color: inherit;
    text-decoration-color: color-mix(in srgb, currentColor 40%, transparent);
  }
  [part~='status'],
  [part='hint'] {
    padding: 6px 12px;
  }
  [part='hint'] {
    position: absolute;
    inset: 0;
    width: fit-content;
    height: fit-content;
    max-width: 80%;
    margin: auto;
    text-align: center;
    pointer-events: none;
  }
  [part='message'] {
    display: grid;
    place-content: center;
    gap: 4px;
    padding: 24px;
    border: 1px solid var(--_line);
    background: color-mix(in srgb, var(--_paper) 88%, transparent);
    text-align: center;
  }
  @media (forced-colors: active) {
    input {
      forced-color-adjust: none;
      --_line: CanvasText;
      --_accent: Highlight;
    }
  }
`;
