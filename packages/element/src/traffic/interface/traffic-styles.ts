import {css} from 'lit';

/** For the popup, the legend and the age of the traffic. They build on the map's own styles. */
export const trafficStyles = css`
  .probes {
    position: absolute;
    visibility: hidden;
    forced-color-adjust: none;
  }
  .probes > * {
    transition: color 1ms step-start;
  }
  h2,
  p,
  dl,
  dd,
  ul {
    margin: 0;
    padding: 0;
  }

  button[part='incident-focus'] {
    position: absolute;
    top: 0;
    left: 0;
    width: 30px;
    height: 30px;
    border-radius: 50%;
    outline: none;
    pointer-events: none;
  }
  button[part='incident-focus']:focus {
    outline: 3px solid var(--_accent);
    box-shadow: 0 0 0 4px Canvas;
  }
  [part^='popup']:focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }

  [part='popup'] {
    position: absolute;
    top: 0;
    left: 0;
    display: flex;
    width: max-content;
    max-width: min(var(--traffic-map-popup-width, 300px), 100% - 16px);
    max-height: calc(100% - 16px);
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    background: var(--_paper);
    box-shadow: 0 2px 10px #0004;
  }
  [part='popup']::before {
    content: '';
    position: absolute;
    left: calc(var(--_tail) - 7px);
    bottom: -6.5px;
    width: 10px;
    height: 10px;
    border: inherit;
    border-width: 0 1px 1px 0;
    background: inherit;
    rotate: 45deg;
  }
  [part='popup'][data-tail='above']::before {
    top: -6.5px;
    rotate: 225deg;
  }
  [part='popup'][data-tail='none']::before {
    display: none;
  }
  [part='popup-content'] {
    min-width: 0;
    padding-block: 9px;
    padding-inline: 12px 4px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  [part='popup-close'] {
    border-radius: var(--_radius);
  }
  [part='popup'] h2 {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 6px;
    font-size: 14px;
    font-weight: 600;
  }
  [part='popup'] h2 svg {
    width: 16px;
    height: 16px;
    stroke-width: 1.5;
  }
  .filled {
    fill: currentColor;
    fill-rule: evenodd;
    stroke: none;
  }
  h2 [part='road-number']:not(canvas) {
    padding: 0 5px;
    border: 1px solid var(--_line);
    border-radius: 4px;
    font-size: 11px;
  }
  [part='incident'] > * + * {
    margin-top: 4px;
  }
  [part='incident'] + [part='incident'] {
    margin-top: 8px;
    padding-top: 8px;
    border-top: 1px solid var(--_line);
  }
  p::first-letter {
    text-transform: uppercase;
  }
  dl {
    display: grid;
    grid-template-columns: max-content auto;
    gap: 1px 10px;
  }
  dt,
  .note,
  [part~='legend'] h2 {
    opacity: 0.75;
  }

  .corners [part~='legend'] {
    flex: 0 1 auto;
    gap: 2px;
    min-height: 0;
    padding: 6px 10px;
    overflow: auto;
    font-size: 12px;
  }
  [part~='legend'] h2 {
    font-size: 11px;
    font-weight: 600;
  }
  [part~='legend'] ul + h2 {
    margin-top: 4px;
  }
  li {
    display: flex;
    align-items: center;
    gap: 6px;
    white-space: nowrap;
  }
  li svg {
    width: 22px;
    height: 12px;
    stroke-width: 1;
    stroke-linecap: butt;
    forced-color-adjust: none;
  }
`;
