import {type Problem, type Report, toProblem} from '@traffic-map/io/map-error';
import type {LocateCode} from './list-source.ts';
import type {LayerContext} from './traffic-layer.ts';

export type Place = Awaited<ReturnType<LocateCode>>;

interface Search {
  abort: AbortController;
  isUsed: boolean;
  outcome?: {place: Place} | {problem: Problem};
}

/** The places of markers that have an OpenLR code. Each code is looked for once on each basemap, until it is matched. */
export class MarkerPlaces {
  /** Counts the searches that have ended. */
  version = 0;
  readonly #searches = new Map<string, Search>();

  constructor(readonly context: LayerContext) {
    context.map.link.on('basemap-read', () => {
      for (const [code, {abort, outcome}] of this.#searches) {
        if (outcome && ('problem' in outcome || outcome.place?.located === 'matched')) continue;
        abort.abort();
        this.#start(code).outcome = outcome;
      }
    });
  }

  /** Undefined while it is being looked for, and if that has failed. */
  get(code: string, report: Report): Place | undefined {
    const search = this.#searches.get(code) ?? this.#start(code);
    search.isUsed = true;
    if (search.outcome && 'problem' in search.outcome) report(search.outcome.problem);
    return search.outcome && 'place' in search.outcome ? search.outcome.place : undefined;
  }

  /** Drops the codes that nobody has asked for since the last call. */
  forgetUnused() {
    for (const [code, search] of this.#searches) {
      if (!search.isUsed) search.abort.abort();
      if (!search.isUsed) this.#searches.delete(code);
      search.isUsed = false;
    }
  }

  #start(code: string): Search {
    const search: Search = {abort: new AbortController(), isUsed: true};
    const {map, locateCode} = this.context;
    this.#searches.set(code, search);
    map.wait(
      locateCode(code, map, search.abort.signal)
        .then(
          place => (search.outcome = {place}),
          error => (search.outcome = {problem: toProblem(error, 'bad-attribute', `openlr="${code}"`)}),
        )
        .then(() => this.version++),
    );
    return search;
  }
}
