import {fixture} from './map.js';

/** Counts what is alive in a window or a worker, in `scope.census`. Its text also runs in the workers. */
function keepCensus(scope) {
  const census = (scope.census = {timers: new Set(), contexts: new Set(), resources: new Map()});
  const {setTimeout, setInterval, clearTimeout} = scope;
  scope.setTimeout = (run, delayMs) => {
    const id = setTimeout(() => (census.timers.delete(id), run()), delayMs);
    return (census.timers.add(id), id);
  };
  scope.setInterval = (...args) => {
    const id = setInterval(...args);
    return (census.timers.add(id), id);
  };
  scope.clearTimeout = scope.clearInterval = id => (census.timers.delete(id), clearTimeout(id));

  const gl = scope.WebGL2RenderingContext.prototype;
  for (const kind of ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'VertexArray']) {
    const {[`create${kind}`]: create, [`delete${kind}`]: destroy} = gl;
    gl[`create${kind}`] = function () {
      const resource = create.call(this);
      return (census.resources.set(resource, this), resource);
    };
    gl[`delete${kind}`] = function (resource) {
      return (census.resources.delete(resource), destroy.call(this, resource));
    };
  }
  const {getContext} = scope.OffscreenCanvas.prototype;
  scope.OffscreenCanvas.prototype.getContext = function (type, options) {
    const context = getContext.call(this, type, options);
    if (context && type === 'webgl2') census.contexts.add(context);
    return context;
  };
}

/** Runs in the render worker, and does there what a test asks. */
function takeOrders(name) {
  const channel = new BroadcastChannel(name);
  const live = () => [...self.census.contexts].filter(gl => !gl.isContextLost());
  const orders = {
    count: () => ({
      timers: self.census.timers.size,
      contexts: live().length,
      resources: [...self.census.resources.values()].filter(gl => !gl.isContextLost()).length,
    }),
    loseContexts: () => live().forEach(gl => gl.getExtension('WEBGL_lose_context').loseContext()),
    crash: () => void setTimeout(() => Reflect.get(null, 'crash')),
  };
  channel.onmessage = ({data}) => channel.postMessage(orders[data]());
}

/**
 * A page of its own, and so with workers of its own, all under watch. `order` runs one of the orders above in its
 * render worker. `workers` are those running now.
 */
export async function openWatchedPage() {
  const {contentWindow: page} = fixture('<iframe width="790" height="590" style="border:0"></iframe>');
  // Firefox replaces the first document of a frame, unless something has been written to it.
  page.document.write('<!doctype html><body style="margin:0">');
  page.document.close();
  const name = crypto.randomUUID();
  const workers = new Set();
  page.Worker = class extends page.Worker {
    constructor(url, options) {
      const script = `import '${url}'; (${keepCensus})(self); (${takeOrders})('${name}');`;
      const isRenderer = String(url).endsWith('render-worker.js');
      super(isRenderer ? URL.createObjectURL(new Blob([script], {type: 'text/javascript'})) : url, options);
      workers.add(this);
    }
    terminate() {
      workers.delete(this);
      super.terminate();
    }
  };
  keepCensus(page);
  const script = {type: 'module', src: '/dist/traffic-map.js'};
  page.document.head.append(Object.assign(page.document.createElement('script'), script));
  await page.customElements.whenDefined('traffic-map');

  const channel = new BroadcastChannel(name);
  return {
    page,
    workers,
    order(order) {
      channel.postMessage(order);
      return new Promise(resolve => (channel.onmessage = ({data}) => resolve(data)));
    },
    /** `css` places it, and the rest are its properties. */
    addMap(css, properties) {
      const map = Object.assign(page.document.createElement('traffic-map'), properties);
      map.style.cssText = css;
      return page.document.body.appendChild(map);
    },
  };
}
