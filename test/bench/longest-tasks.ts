/** Reads the longest tasks of a page's main thread from a Chromium trace. */

/** A longer one is felt as a stutter. */
export const LONGEST_TASK_MS = 50;
export const TRACE_CATEGORIES = ['disabled-by-default-devtools.timeline', 'blink.user_timing'];

/** Times are in microseconds. */
export interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  /** By the clock, which runs on while other threads have the processor. */
  dur?: number;
  /** Processor time. */
  tdur?: number;
}

/** The marks are those of `performance.mark`; a task that holds one counts on both sides of it. */
export function longestTaskMs(
  trace: TraceEvent[],
  fromMark: string,
  toMark: string,
  time: 'dur' | 'tdur' = 'dur',
): number {
  const [from, to] = [fromMark, toMark].map(mark => {
    const event = trace.find(({name}) => name === mark);
    if (!event) throw new Error(`The trace has no mark "${mark}".`);
    return event;
  });
  const tasks = trace.filter(({name, pid, tid}) => name === 'RunTask' && pid === from.pid && tid === from.tid);
  const between = tasks.filter(({ts, dur = 0}) => ts + dur >= from.ts && ts <= to.ts);
  if (between.length === 0) throw new Error(`The trace has no task between "${fromMark}" and "${toMark}".`);
  return between.reduce((longest, task) => Math.max(longest, task[time] ?? 0), 0) / 1000;
}
