import {followFaults} from './fault-switch.ts';
import {type IncidentsElement, showIncidents} from './incident-list.ts';
import {showMarkup} from './markup-view.ts';
import {followTheme} from './theme-switch.ts';

const map = document.querySelector('traffic-map');
const incidents = document.querySelector<IncidentsElement>('traffic-incidents');
const [themeSwitch, code, list, count] = ['theme', 'markup', 'incidents', 'count'].map(id =>
  document.getElementById(id),
);
const faults = document.querySelector<HTMLSelectElement>('#fault');
const isLive = document.body.dataset.traffic === 'live';

if (map && themeSwitch && code) {
  followTheme(themeSwitch, theme =>
    map.setAttribute('src', map.getAttribute('src')?.replace(/light|dark/, theme) ?? ''),
  );
  showMarkup(map, code, isLive ? {'api-key': 'YOUR_KEY'} : {});
}
if (map && incidents && list && count) showIncidents(map, incidents, list, count);
if (faults && !isLive) void followFaults(faults);
