import type {Report} from '@traffic-map/io/map-error';
import type {LiveState} from '@traffic-map/render/page-messages';

/** One tile that is not found is an empty one. A service that has not found any is at a wrong address. */
export class MissingTiles {
  readonly #report: Report;
  #url?: string;
  #isKnown = false;

  constructor(report: Report) {
    this.#report = report;
  }

  /** With no template, the tiles are not the service's, and may rightly all be missing. */
  expect(template: string | undefined) {
    const url = template?.split('?')[0];
    if (url !== this.#url) this.#isKnown = false;
    this.#url = url;
  }

  follow({tiles, isMissing}: LiveState) {
    const url = this.#url;
    if (!url || this.#isKnown || !tiles.some(tile => 'summary' in tile)) return;
    this.#isKnown = true;
    if (!isMissing) return;
    const message = `every tile of ${url} is answered with HTTP 404. Are api-base and api-version right?`;
    this.#report({code: 'http', message, url, status: 404});
  }
}
