import {downloadJson} from '@traffic-map/io/download';
import {STYLE_LIMIT} from '@traffic-map/io/limits';
import type {Report} from '@traffic-map/io/map-error';
import {resolveRequest, type ResourceRequest} from '@traffic-map/io/request';
import type {Basemap} from '@traffic-map/render/page-messages';
import {basemapRequest, completeBasemap} from '@traffic-map/traffic/tomtom/basemap';
import type {Service} from '@traffic-map/traffic/tomtom/service';
import {Poller} from './poller.ts';
import type {LayerContext} from './traffic-layer.ts';

/** TomTom's basemap, for a map that has a key and no style of its own. A load that fails is tried again. */
export class ServiceBasemap {
  readonly #poller: Poller;
  #wanted?: {service: Service; request: ResourceRequest};

  constructor({map, presence}: LayerContext, show: (basemap: Basemap) => void, report: Report) {
    this.#poller = new Poller({
      presence,
      wait: map.wait,
      report: problem => report({...problem, message: `TomTom's basemap: ${problem.message}`}),
      load: async signal => {
        if (!this.#wanted) return undefined;
        const {service, request} = this.#wanted;
        const {url} = request;
        const style = await downloadJson(await resolveRequest(request, 'style', map.resolve), {
          limit: STYLE_LIMIT,
          signal,
        });
        signal.throwIfAborted();
        show({kind: 'object', style: completeBasemap(style, service, url), baseUrl: url});
        return undefined;
      },
    });
    this.#poller.refreshSeconds = 0;
  }

  /** With no service, it is not wanted. */
  follow(service: Service | undefined, scheme: 'light' | 'dark') {
    const before = this.#wanted?.request.url;
    this.#wanted = service && {service, request: basemapRequest(service, scheme)};
    if (!this.#wanted) this.#poller.stop();
    else if (this.#wanted.request.url !== before) this.#poller.start();
  }

  followPresence() {
    this.#poller.follow();
  }
}
