import {SPEED_LEVELS} from '@traffic-map/traffic/flow/speed-levels';
import type {Shade} from '@traffic-map/traffic/palettes';
import {html, nothing} from 'lit';
import type {LegendEntry} from '../traffic-layer.ts';
import {formatSpeed} from './quantities.ts';
import type {Language} from './words.ts';

const MAGNITUDES = ['minor', 'moderate', 'major'] as const;

/** The colours of the first flow and of the first incidents on the map. */
export function legend(entries: LegendEntry[], language: Language) {
  const flow = entries.find(entry => entry.kind === 'flow');
  const incidents = entries.find(entry => entry.kind === 'incidents');
  if (!flow && !incidents) return nothing;
  const {words} = language;
  const badge = (color: string) =>
    html`<svg viewBox="0 0 22 12" aria-hidden="true"><circle cx="11" cy="6" r="5" fill=${color} /></svg>`;
  const delays =
    incidents && MAGNITUDES.map(each => html`<li>${badge(incidents.palette.badges[each])}${words[each]}</li>`);
  return html`<div part="legend control" role="group" aria-label=${words.legend}>
    ${
      flow
        ? html`<h2>${words.speed}</h2>
            <ul>
              ${speeds(flow, language)}
            </ul>`
        : nothing
    }
    ${
      delays
        ? html`<h2>${words.delay}</h2>
            <ul>
              ${delays}
            </ul>`
        : nothing
    }
  </div>`;
}

function speeds({palette: {flow}, type}: LegendEntry & {kind: 'flow'}, {words, locale}: Language) {
  const levels = SPEED_LEVELS.map(({level, kmh}) => {
    const name = type === 'absolute' && kmh > 0 ? `≥ ${formatSpeed(kmh, locale)}` : words[level];
    return html`<li>${road(flow[level])}${name}</li>`;
  });
  return [levels, html`<li>${road(flow.closed, '4 4')}${words.closed}</li>`];
}

function road([fill, casing]: Shade, dashes = 'none') {
  return html`<svg viewBox="0 0 22 12" aria-hidden="true">
    <path d="M0 6h22" stroke=${casing} stroke-width="7" />
    <path d="M1 6h20" stroke=${fill} stroke-width="5" stroke-dasharray=${dashes} />
  </svg>`;
}
