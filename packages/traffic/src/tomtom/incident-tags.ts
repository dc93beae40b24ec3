import type {IncidentProperties} from '../incidents/incident.ts';
import {withoutUndefined} from '../left-out.ts';
import {eventsIn, flagIn, magnitudeIn, numberIn, textIn, timeIn} from './field-values.ts';
import type {Tags} from './road-tags.ts';

/** A cluster of unknown size holds at least this many. */
const SMALLEST_CLUSTER = 2;

/** What the tags of a line or a point say about their incident, in any version. */
export function incidentIn(tags: Tags): Partial<IncidentProperties> {
  const isCluster = tags.cluster_id !== undefined;
  return withoutUndefined({
    id: isCluster ? `cluster-${textIn(tags.cluster_id)}` : textIn(tags.id),
    ...eventsIn(numbered(tags, 'icon_category'), numbered(tags, 'description')),
    magnitude: magnitudeIn(tags.magnitude_of_delay ?? tags.magnitude),
    delaySeconds: numberIn(tags.delay ?? tags.delay_in_seconds),
    speedKmh: numberIn(tags.average_speed_kmph),
    startTime: timeIn(tags.start_time ?? tags.start_date),
    endTime: timeIn(tags.end_time ?? tags.end_date),
    probability: textIn(tags.probability_of_occurrence),
    openlr: textIn(tags.openlr),
    leftHandTraffic: flagIn(tags.left_hand_traffic),
    clusterSize: isCluster ? (numberIn(tags.cluster_size) ?? SMALLEST_CLUSTER) : undefined,
  });
}

/** Orbis version 1 does not say which end a point is. Its points are where the icon goes. */
export function pointRoleIn(tags: Tags): 'start' | 'end' | 'standalone' | 'cluster' {
  if (tags.cluster_id !== undefined) return 'cluster';
  const type = textIn(tags.poi_type ?? tags.point_type) ?? '';
  return type.startsWith('end') ? 'end' : type.startsWith('standalone') ? 'standalone' : 'start';
}

/** The values of `name`, `name_0`, `name_1` and so on. */
function numbered(tags: Tags, name: string): unknown[] {
  const values = [tags[name], tags[`${name}_0`]];
  for (let index = 1; `${name}_${index}` in tags; index++) values.push(tags[`${name}_${index}`]);
  return values;
}
