import {decodeOpenLr, encodeOpenLr} from 'traffic-map/openlr';
import {CATEGORY_NAMES, type SimulatedIncident} from '../simulator/city-incidents.ts';
import {sectionOpenLr} from '../simulator/section-openlr.ts';
import {DATEX_END, datexSituation, datexStart} from './datex-text.ts';

const RECORD_TYPES: Partial<Record<string, string>> = {
  jam: 'AbnormalTraffic',
  accident: 'Accident',
  roadWorks: 'MaintenanceWorks',
};
/** By magnitude. */
const TRAFFIC_TYPES = [undefined, 'slowTraffic', 'queuingTraffic', 'stationaryTraffic'];

/** The simulator's incidents as a bulk feed. Their lines are left out, so the map has to find the streets again. */
export function simulatedFeed(incidents: SimulatedIncident[], seconds: number): string {
  const situations = incidents.map(incident => {
    const {events, magnitude} = incident;
    const category = CATEGORY_NAMES[events[0].icon];
    return datexSituation({
      ...incident,
      // Where the type says little, the ALERT-C code gives the category.
      type: RECORD_TYPES[category] ?? 'TrafficElement',
      alertCCodes: events.map(({code}) => code),
      openlr: incident.line.length > 1 ? sectionOpenLr(incident, incident.road) : pointOpenLr(incident),
      trafficType: category === 'jam' ? TRAFFIC_TYPES[magnitude] : undefined,
    });
  });
  return datexStart(seconds) + situations.join('') + DATEX_END;
}

/** A point is the start of a section, in one direction or the other. */
function pointOpenLr({road, line: [point]}: SimulatedIncident): string {
  const sections = road.sections.flatMap(each => [each, {...each, line: each.line.toReversed()}]);
  const starting = sections.filter(({line}) => String(line[0]) === String(point));
  const location = decodeOpenLr(sectionOpenLr(starting[starting.length - 1], road));
  const points = 'points' in location ? location.points : [];
  return encodeOpenLr({type: 'pointAlongLine', points, orientation: 0, sideOfRoad: 0});
}
