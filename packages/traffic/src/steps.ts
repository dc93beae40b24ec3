/** Long work on the page's thread is written as a generator, which yields wherever the page may get its thread back. */
import {nextTask} from '@traffic-map/io/next-task';

export type Steps<Result = void> = Generator<void, Result>;

const SLICE_MS = 8;
/** So many incidents or markers take about a millisecond. A shorter list is never interrupted. */
const BATCH_ITEMS = 100;

/** Starts at once, and answers with a promise only if one slice of time was not enough. */
export function runInSlices<Result>(steps: Steps<Result>): Result | Promise<Result> {
  const step = runSlice(steps);
  return step.done ? step.value : runRest(steps);
}

/** For an answer that cannot wait. */
export function runAtOnce(steps: Steps) {
  while (!steps.next().done);
}

export function inBatches<Item>(items: Item[]): Item[][] {
  return Array.from({length: Math.ceil(items.length / BATCH_ITEMS)}, (_, batch) =>
    items.slice(batch * BATCH_ITEMS, (batch + 1) * BATCH_ITEMS),
  );
}

/** A loop that yields between batches. */
export function* forEach<Item>(items: Iterable<Item>, use: (item: Item, index: number) => void): Steps {
  let index = 0;
  for (const item of items) {
    if (index > 0 && index % BATCH_ITEMS === 0) yield;
    use(item, index++);
  }
}

async function runRest<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    await nextTask();
    const step = runSlice(steps);
    if (step.done) return step.value;
  }
}

function runSlice<Result>(steps: Steps<Result>) {
  const endMs = performance.now() + SLICE_MS;
  let step = steps.next();
  while (!step.done && performance.now() < endMs) step = steps.next();
  return step;
}
