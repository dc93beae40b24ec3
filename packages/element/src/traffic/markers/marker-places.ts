import {type Problem, type Report, toProblem} from '@traffic-map/io/map-error';
import type {IncidentGeometry, Located} from '@traffic-map/traffic/incidents/incident';
import type {MapAccess} from '../map-access.ts';

export interface Place {
  geometry: IncidentGeometry;
  located: Located;
}

interface Search {
  abort: AbortController;
  isUsed: boolean;
  outcome?: {place?: Place} | {problem: Problem};
}

/** The places of markers that have an OpenLR code. Each code is looked for once on each basemap, until it is matched. */
export class MarkerPlaces {
  /** Counts the searches that have ended. */
  version = 0;
  readonly #searches = new Map<string, Search>();

  constructor(readonly map: MapAccess) {
    map.link.on('basemap-read', () => {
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
      if (!search.isUsed) {
        search.abort.abort();
        this.#searches.delete(code);
      }
      search.isUsed = false;
    }
  }

  #start(code: string): Search {
    const search: Search = {abort: new AbortController(), isUsed: true};
    this.#searches.set(code, search);
    this.map.wait(
      import('../../feeds/locate-code.ts')
        .then(({locateCode}) => locateCode(code, this.map, search.abort.signal))
        .then(
          place => (search.outcome = {place}),
          error => (search.outcome = {problem: toProblem(error, 'bad-attribute', `openlr="${code}"`)}),
        )
        .then(() => this.version++),
    );
    return search;
  }
}
