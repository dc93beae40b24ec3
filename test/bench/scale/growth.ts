/** Judges the figures of one kind of data. */
import {LONGEST_TASK_MS} from '../longest-tasks.ts';

export const TIMES_THE_DATA = 10;
/** Work that is in proportion to the data grows tenfold, give or take noise. Quadratic work grows a hundredfold. */
const MOST_GROWTH = 1.25 * TIMES_THE_DATA;

export interface Figures {
  loadMs: number;
  changeMs: number;
  /** What the data adds to the heaps of the page and its workers. */
  heapMb: number;
  /** The main thread's longest, in processor time. */
  taskMs: number;
  /** By the clock, which runs on while the workers and the GPU process have all the cores. */
  taskClockMs: number;
}

/** What is over its limit. A figure that could not be taken is, too. */
export function faultsOf(usual: Figures, tenfold: Figures): string[] {
  const faults = (['loadMs', 'changeMs', 'heapMb'] as const).flatMap(name => {
    const growth = tenfold[name] / usual[name];
    return growth > 0 && growth <= MOST_GROWTH ? [] : `${name} grows ${growth.toFixed(1)} times`;
  });
  const taskMs = Math.max(usual.taskMs, tenfold.taskMs);
  return taskMs <= LONGEST_TASK_MS ? faults : [...faults, `a task takes ${taskMs.toFixed(0)} ms`];
}
