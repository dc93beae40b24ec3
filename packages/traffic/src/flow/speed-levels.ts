import type {FlowLevel} from '../palettes.ts';

/**
 * From the fastest down. A level starts at this share of the free-flow speed, or for absolute speeds at so many km/h.
 * The breaks are TomTom's own.
 */
export const SPEED_LEVELS: {level: FlowLevel; relative: number; kmh: number}[] = [
  {level: 'free', relative: 0.75, kmh: 120},
  {level: 'slow', relative: 0.35, kmh: 60},
  {level: 'queuing', relative: 0.15, kmh: 1},
  {level: 'stopped', relative: 0, kmh: 0},
];

export function levelOf(speed: number | undefined, unit: 'relative' | 'kmh'): FlowLevel {
  return SPEED_LEVELS.find(each => speed !== undefined && speed >= each[unit])?.level ?? 'unknown';
}
