import type {View} from '@traffic-map/geo/view';
import type {Incident} from '@traffic-map/traffic/incidents/incident';
import {visibleIn} from '@traffic-map/traffic/incidents/incident-geometry';
import type {Announcer} from '../../controls/announcer.ts';
import type {TrafficUpdateDetail} from '../../events.ts';
import {nameOf, spokenWords} from './spoken-words.ts';
import type {Language} from './words.ts';

/** What turns up this soon after a move has only come into view. */
const SETTLING_MS = 3_000;
const MOST_NAMED = 3;
const MOST_REMEMBERED = 1_000;

export interface NewsOptions {
  host: HTMLElement;
  announcer: Announcer;
  view(): View;
  language(): Language;
}

const isMajor = ({properties: {magnitude, category}}: Incident) => magnitude === 'major' || category === 'roadClosed';

/** Announces each major incident or closure that begins in view, once. Those of an element's first list are no news. */
export function announceNewIncidents({host, announcer, view, language}: NewsOptions) {
  const started = new WeakSet<EventTarget>();
  const known = new Set<string>();
  let unsaid: Incident[] = [];
  let movedMs = -Infinity;

  function sentence() {
    const names = unsaid.slice(0, MOST_NAMED).map(incident => nameOf(incident, language()));
    if (unsaid.length > MOST_NAMED) names.push(`+${unsaid.length - MOST_NAMED}`);
    unsaid = [];
    return `${spokenWords(language()).fresh} ${names.join('; ')}`;
  }

  host.addEventListener('map-move', ({timeStamp}) => (movedMs = timeStamp));
  host.addEventListener('traffic-update', event => {
    const {added, changed, removed}: TrafficUpdateDetail = event instanceof CustomEvent && event.detail;
    const source = event.target ?? host;
    const isNews = started.has(source) && event.timeStamp - movedMs > SETTLING_MS;
    // With `show-traffic` the map fires for flow as well, and that must not pass for the first list of incidents.
    if (source !== host || added.length + changed.length + removed.length > 0) started.add(source);

    const major = added.filter(incident => isMajor(incident) && !known.has(incident.properties.id));
    if (known.size > MOST_REMEMBERED) known.clear();
    for (const {properties} of major) known.add(properties.id);
    if (!isNews || major.length === 0) return;
    const isVisible = visibleIn(view());
    unsaid = [...unsaid, ...major.filter(({geometry}) => isVisible(geometry))];
    if (unsaid.length > 0) announcer.say('incidents', sentence);
  });
}
