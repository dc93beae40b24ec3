/** Questions about lists of incidents. */
import {forEach, type Steps} from '../steps.ts';
import type {Category, Incident, IncidentProperties, Magnitude} from './incident.ts';

/** From the least to the most pressing. */
export const BY_SEVERITY: readonly Magnitude[] = ['unknown', 'minor', 'moderate', 'major', 'undefined'];

export interface IncidentChanges {
  added: Incident[];
  changed: Incident[];
  removed: Incident[];
}

/** Whether any of its categories is wanted. With no list, all are. */
export function hasCategory(
  {category = 'unknown', categories}: Partial<IncidentProperties>,
  wanted?: readonly Category[],
) {
  return !wanted || (categories ?? [category]).some(each => wanted.includes(each));
}

export function worstMagnitude(incidents: Partial<IncidentProperties>[]): Magnitude {
  return BY_SEVERITY.findLast(magnitude => incidents.some(each => each.magnitude === magnitude)) ?? 'unknown';
}

/** `comparesGeometry` is false where a line may differ only because other tiles of it are loaded. */
export function* changesBetween(
  before: Map<string, Incident>,
  after: Map<string, Incident>,
  comparesGeometry = true,
): Steps<IncidentChanges> {
  const changes: IncidentChanges = {added: [], changed: [], removed: []};
  const contentOf = ({properties, geometry}: Incident) => JSON.stringify([properties, comparesGeometry && geometry]);
  yield* forEach(after, ([id, incident]) => {
    const old = before.get(id);
    if (!old) changes.added.push(incident);
    else if (old !== incident && contentOf(old) !== contentOf(incident)) changes.changed.push(incident);
  });
  for (const [id, incident] of before) if (!after.has(id)) changes.removed.push(incident);
  return changes;
}

export function isAnyChange({added, changed, removed}: IncidentChanges): boolean {
  return added.length + changed.length + removed.length > 0;
}

export function byId(incidents: Iterable<Incident>): Map<string, Incident> {
  return new Map(Array.from(incidents, incident => [incident.properties.id, incident]));
}
