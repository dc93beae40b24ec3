import {type Bounds, edgesOf} from '@traffic-map/geo/bounds';
import {mercatorX, mercatorY} from '@traffic-map/geo/mercator';
import type {OpenLrReference} from '@traffic-map/openlr/codec/read-xml';
import {coordinatesOf} from '@traffic-map/openlr/location';
import type {Incident} from '../../incidents/incident.ts';
import type {FeedRecord} from '../feed-record.ts';
import type {Locator} from '../locate/locator.ts';

const BATCH = 48;
/** While roads are slow to come, what there is so far is shown this often. */
const SHOW_EVERY_MS = 1500;
/** Out of view, each location may cost a tile that nobody looks at. The rest wait until the map gets there. */
const MOST_OUT_OF_VIEW = 200;

/** Matches one snapshot: what is in view first, and then a bounded number of the others. */
export class ViewFirstMatching {
  #waiting: OpenLrReference[];
  #inView: OpenLrReference[] = [];
  #allowance = MOST_OUT_OF_VIEW;
  #viewShown: (() => void)[] = [];
  #isWorking = false;
  #isStopped = false;
  #isOutdated = true;

  constructor(
    readonly records: FeedRecord[],
    readonly locator: Locator,
    readonly show: (incidents: Incident[]) => void,
  ) {
    this.#waiting = locator.startSnapshot(records);
  }

  /** Resolves once what lies within the bounds is matched and shown. */
  look(bounds: Bounds): Promise<void> {
    const all = [...this.#inView, ...this.#waiting];
    const within = new Set(all.filter(reference => isWithin(reference, bounds)));
    this.#inView = [...within];
    this.#waiting = all.filter(reference => !within.has(reference));
    const shown = new Promise<void>(resolve => this.#viewShown.push(resolve));
    if (!this.#isWorking) void this.#work();
    return shown;
  }

  stop() {
    this.#isStopped = true;
    this.#answer();
  }

  async #work() {
    this.#isWorking = true;
    let shownAt = performance.now();
    while (!this.#isStopped) {
      const isViewDone = this.#inView.length === 0;
      const batch = isViewDone
        ? this.#waiting.splice(0, Math.min(BATCH, this.#allowance))
        : this.#inView.splice(0, BATCH);
      const isAwaited = isViewDone && (batch.length === 0 || this.#viewShown.length > 0);
      if (this.#isOutdated && (isAwaited || performance.now() - shownAt > SHOW_EVERY_MS)) {
        this.show(this.records.map(record => this.locator.incidentOf(record)));
        this.#isOutdated = false;
        shownAt = performance.now();
      }
      if (isViewDone) {
        this.#answer();
        this.#allowance -= batch.length;
      }
      if (batch.length === 0) break;
      await this.locator.match(batch);
      this.#isOutdated = true;
      // A new view comes as a message, which needs a turn of the event loop.
      await new Promise(resolve => setTimeout(resolve));
    }
    this.#answer();
    this.#isWorking = false;
  }

  #answer() {
    for (const resolve of this.#viewShown.splice(0)) resolve();
  }
}

/** Whether the box around its reference points touches the bounds. */
function isWithin({location}: OpenLrReference, bounds: Bounds): boolean {
  const {left, right, top, bottom} = edgesOf(bounds);
  const points = coordinatesOf(location);
  const first = mercatorX(points[0].lng);
  const near = first + Math.round((left + right) / 2 - first);
  const xs = points.map(({lng}) => mercatorX(lng) + Math.round(near - mercatorX(lng)));
  const ys = points.map(({lat}) => mercatorY(lat));
  return xs.some(x => x >= left) && xs.some(x => x <= right) && ys.some(y => y >= top) && ys.some(y => y <= bottom);
}
