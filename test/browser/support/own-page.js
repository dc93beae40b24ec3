import {plainStyle} from './features.js';
import {fixture} from './map.js';
import {serve} from './server.js';

export const RENDER_WORKER = `${location.origin}/dist/render-worker.js`;

/** A page of its own, and so with workers of its own. `prepare` gets its window before the script loads. */
export async function openPage(script, prepare = () => {}) {
  const {contentWindow: page} = fixture('<iframe width="400" height="400"></iframe>');
  const workers = [];
  page.Worker = class extends page.Worker {
    constructor(...args) {
      super(...args);
      workers.push(this);
    }
    terminate() {
      workers.splice(workers.indexOf(this), 1);
      super.terminate();
    }
  };
  prepare(page);
  page.document.head.append(Object.assign(page.document.createElement('script'), {type: 'module', src: script}));
  await page.customElements.whenDefined('traffic-map');

  function addMap() {
    const map = Object.assign(page.document.createElement('traffic-map'), {mapStyle: plainStyle('#f00')});
    return page.document.body.appendChild(map);
  }
  return {workers, addMap};
}

/** The main script in a folder of its own, beside a render worker with this reply. */
export async function scriptBeside(renderWorker) {
  const script = text => ({text, headers: {'content-type': 'text/javascript'}});
  const built = async file => (await fetch(`/dist/${file}`)).text();
  const main = await built('traffic-map.js');
  const [elements] = /chunks\/[\w-]+\.js/.exec(main);
  const server = await serve({
    '/traffic-map.js': script(main),
    [`/${elements}`]: script(await built(elements)),
    '/tile-worker.js': script(`import '${location.origin}/dist/tile-worker.js';`),
    '/render-worker.js': renderWorker ? script(renderWorker) : {status: 404},
  });
  return server.url('/traffic-map.js');
}
