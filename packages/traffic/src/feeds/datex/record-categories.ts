import type {Category, Magnitude} from '../../incidents/incident.ts';
import {categoriesOfEvents} from '../alert-c-events.ts';
import {type ElementIndex, textIn} from './element-index.ts';

/** Record types that settle the category. */
const BY_TYPE = new Map<string, Category>([
  ['AbnormalTraffic', 'jam'],
  ['Accident', 'accident'],
  ['ConstructionWorks', 'roadWorks'],
  ['MaintenanceWorks', 'roadWorks'],
  ['Roadworks', 'roadWorks'],
]);

/** For the other types, the values of their `…Type` elements say more. The first pattern that fits wins. */
const BY_DETAIL: [RegExp, Category][] = [
  [
    /^(road|carriageway|bridge|tunnel|entry|exit)(Closed|Closures|Blocked)|^closedPerm|Closures?$(?<!laneClosures)|^impassable$/,
    'roadClosed',
  ],
  [
    /^lanes?(Clos|Blocked|Deviated|Partially)|^narrowLanes|^doNotUseSpecifiedLanes|^contraflow|^singleAlternate/,
    'laneClosed',
  ],
  [/^brokenDown/, 'brokenDownVehicle'],
  [/accident|^vehicleOnFire/i, 'accident'],
  [/flood|^sewerOverflow/i, 'flooding'],
  [/fog|visibility|smog|smokeHazard|whiteOut/i, 'fog'],
  [/^ic[ey]|Ice|[sS]now(?![pP]lough|Chain|Tyre)|[sS]leet|[fF]rost|[sS]lush|[bB]lizzard|[fF]reezing|[hH]ail$/, 'ice'],
  [/^rain|Rain|showers|drizzle|thunderstorm/, 'rain'],
  [/[wW]inds$|gales|tornado|hurricane/, 'wind'],
  [/^follow.*Diversion|^diversion/, 'detour'],
];
const DETAIL_NAME = /^(?!comment|source|vehicleType|tpeg|delays|cause|referent).*Type$/;
const HAZARD_TYPE = /Obstruction$|Conditions$|^DisturbanceActivity$|^EquipmentOrSystemFault$/;
const WORKS_CAUSES = ['roadMaintenance', 'constructionWork', 'roadworks'];

const BY_SEVERITY = new Map<string | undefined, Magnitude>([
  ['lowest', 'minor'],
  ['low', 'minor'],
  ['medium', 'moderate'],
  ['high', 'major'],
  ['highest', 'major'],
  ['heavyTraffic', 'minor'],
  ['slowTraffic', 'minor'],
  ['queuingTraffic', 'moderate'],
  ['queueingTraffic', 'moderate'],
  ['stationaryTraffic', 'major'],
]);

/** The main category first. */
export function categoriesOf(type: string, index: ElementIndex, events: number[], causes: string[]): Category[] {
  const own = BY_TYPE.get(type) ?? (type === 'ReroutingManagement' ? 'detour' : detailedCategory(index));
  const found = [...new Set([...(own ? [own] : []), ...categoriesOfEvents(events)])];
  if (found.length > 0) return found;
  if (HAZARD_TYPE.test(type)) return ['dangerousConditions'];
  return [causes.some(cause => WORKS_CAUSES.includes(cause)) ? 'roadWorks' : 'unknown'];
}

function detailedCategory(index: ElementIndex): Category | undefined {
  const names = index.names().filter(name => DETAIL_NAME.test(name) && name !== 'trafficConstrictionType');
  const details = index.all(...names).map(element => textIn(element).slice(0, 100));
  return BY_DETAIL.find(([pattern]) => details.some(detail => pattern.test(detail)))?.[1];
}

export function magnitudeOf(category: Category, index: ElementIndex, overallSeverity?: string): Magnitude | undefined {
  if (category === 'roadClosed') return 'undefined';
  const ratings = [index.text('severity'), index.text('abnormalTrafficType'), overallSeverity];
  return ratings.map(rating => BY_SEVERITY.get(rating)).find(Boolean);
}
