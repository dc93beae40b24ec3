import {followFaults} from './fault-switch.ts';
import {find} from './find.ts';
import {type IncidentsElement, showIncidents} from './incident-list.ts';
import {showMarkup} from './markup-view.ts';
import {followTheme} from './theme-switch.ts';

const map = find('traffic-map');
const isLive = document.body.dataset.traffic === 'live';

followTheme(find('#theme'), map);
showMarkup(map, find('#markup'), isLive ? {'api-key': 'YOUR_KEY'} : {});
showIncidents(map, find<IncidentsElement>('traffic-incidents'), find('#incidents'), find('#count'));
if (!isLive) void followFaults(find('#fault'));
