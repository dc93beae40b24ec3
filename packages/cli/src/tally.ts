import type {Incident, Located} from '@traffic-map/traffic/incidents/incident';
import {counted} from './terminal.ts';

/** How many incidents were located in each way. */
export class Tally {
  readonly located: Record<Located, number> = {coordinates: 0, matched: 0, approximate: 0, none: 0};
  total = 0;

  add({properties}: Incident) {
    this.located[properties.located]++;
    this.total++;
  }

  toString(): string {
    const {coordinates, matched, approximate, none} = this.located;
    const ways = `${matched} matched, ${coordinates} by coordinates, ${approximate} approximate, ${none} not located`;
    return `${counted(this.total, 'incident')}: ${ways}`;
  }
}
