import {type Report, toProblem} from '@traffic-map/io/map-error';
import type {OpenLrReference} from '@traffic-map/openlr/codec/read-xml';
import {LEAST_CONFIDENCE, matchLocation} from '@traffic-map/openlr/match/match-location';
import type {RoadNetwork} from '@traffic-map/openlr/roads/graph';
import type {Line} from './lines.ts';

/** After this many failures in a row the roads are taken to be down, and are left alone until the next snapshot. */
const MOST_FAILURES = 16;

/** The matches of the last two snapshots, by code, so that a refresh matches only what is new. */
export class MatchCache {
  /** Null where the roads have no trustworthy match. */
  #current = new Map<string, Line | null>();
  #previous = new Map<string, Line | null>();
  #failures = 0;

  constructor(
    readonly roads: RoadNetwork,
    readonly report: Report,
  ) {}

  startSnapshot() {
    this.#previous = this.#current;
    this.#current = new Map();
    this.#failures = 0;
  }

  /** Undefined if it has not been matched yet. */
  get(reference: OpenLrReference): Line | null | undefined {
    const key = keyOf(reference);
    const earlier = this.#previous.get(key);
    if (earlier !== undefined) this.#current.set(key, earlier);
    return this.#current.get(key);
  }

  /** Roads that fail to load are reported, and nothing is remembered, so the next snapshot tries again. */
  async match(reference: OpenLrReference) {
    const {location} = reference;
    if (!('points' in location) || this.get(reference) !== undefined || this.#failures >= MOST_FAILURES) return;
    try {
      const match = await matchLocation(location, this.roads);
      this.#current.set(keyOf(reference), match && match.confidence >= LEAST_CONFIDENCE ? match.positions : null);
      this.#failures = 0;
    } catch (error) {
      this.#failures++;
      this.report(toProblem(error, 'bad-roads', 'Roads'));
    }
  }
}

function keyOf({code, location}: OpenLrReference): string {
  return code ?? JSON.stringify(location);
}
