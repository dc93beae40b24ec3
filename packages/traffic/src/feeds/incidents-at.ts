import {createIncident, type Incident, type Prediction} from '../incidents/incident.ts';
import {geometryOfLines, sliceLine} from './locate/lines.ts';

/** How long a lone or last prediction holds, if the jam has no end time. */
const PREDICTION_STEP_MS = 5 * 60_000;

/** Those that have begun. A snapshot's own word that an incident still exists counts for more than its expected end. */
export function begunBy(incidents: Incident[], timeMs: number): Incident[] {
  return incidents.filter(({properties}) => !(Date.parse(properties.startTime ?? '') > timeMs));
}

/** The incidents that are expected at a moment, with each jam where and as slow as it is predicted to be. */
export function incidentsAt(incidents: Incident[], timeMs: number): Incident[] {
  return begunBy(incidents, timeMs).flatMap(incident => {
    const {predictions = [], endTime} = incident.properties;
    const state = predictions.findLast(({time}) => Date.parse(time) <= timeMs);
    const lastPredicted = Date.parse(predictions.at(-1)?.time ?? '') + PREDICTION_STEP_MS;
    const ends = [Date.parse(endTime ?? ''), lastPredicted].filter(Number.isFinite);
    if (ends.length > 0 && timeMs > Math.max(...ends)) return [];
    return state ? asPredicted(incident, state) : [incident];
  });
}

function asPredicted({geometry, properties}: Incident, state: Prediction): Incident[] {
  const {speedKmh, freeFlowSpeedKmh, offsetMeters = 0, lengthMeters} = state;
  if (lengthMeters === 0) return [];
  const path = properties.predictionPath;
  const moved = path && geometryOfLines([sliceLine(path, offsetMeters, offsetMeters + (lengthMeters ?? Infinity))]);
  const delaySeconds =
    speedKmh && freeFlowSpeedKmh && lengthMeters
      ? Math.max(0, Math.round(3.6 * lengthMeters * (1 / speedKmh - 1 / freeFlowSpeedKmh)))
      : undefined;
  return [createIncident(moved ?? geometry, {...properties, speedKmh, lengthMeters, delaySeconds})];
}
