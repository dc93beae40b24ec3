import {expect} from 'chai';
import {plainStyle} from './support/features.js';
import {collect, fixture, until} from './support/map.js';
import {expectColor, pixelsOf} from './support/pixels.js';
import {serve} from './support/server.js';

const RENDER_WORKER = `${location.origin}/dist/render-worker.js`;

/** A page of its own, and so with workers of its own. `prepare` gets its window before the script loads. */
async function openPage(script, prepare = () => {}) {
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
async function scriptBeside(renderWorker) {
  const script = text => ({text, headers: {'content-type': 'text/javascript'}});
  const server = await serve({
    '/traffic-map.js': script(await (await fetch('/dist/traffic-map.js')).text()),
    '/tile-worker.js': script(`import '${location.origin}/dist/tile-worker.js';`),
    '/render-worker.js': renderWorker ? script(renderWorker) : {status: 404},
  });
  return server.url('/traffic-map.js');
}

async function expectFailure({addMap}, pattern) {
  const map = addMap();
  const errors = collect(map, 'map-error');
  await map.whenIdle();
  const message = map.shadowRoot.querySelector('[part=message]');
  expect(message.textContent).to.match(pattern);
  expect(message.offsetHeight).to.be.above(0);
  expect(errors.at(-1).message).to.match(pattern);
  expect((await map.toBlob().catch(error => error)).message).to.match(pattern);
}

describe('the workers', () => {
  it('start with the first map, serve all maps, and stop after the last', async () => {
    const {workers, addMap} = await openPage('/dist/traffic-map.js');
    expect(workers).to.have.length(0);
    const maps = [addMap()];
    const count = workers.length;
    expect(count).to.be.within(3, 5);
    maps.push(addMap());
    await Promise.all(maps.map(map => map.whenIdle()));
    expect(workers).to.have.length(count);
    for (const map of maps) map.remove();
    await until(() => workers.length === 0);
    const later = addMap();
    await later.whenIdle();
    expectColor((await pixelsOf(later)).at(9, 9), '#ff0000');
  });

  it('start when the script comes from another origin', async () => {
    const {addMap} = await openPage(`http://localhost:${location.port}/dist/traffic-map.js`);
    const map = addMap();
    await map.whenIdle();
    expectColor((await pixelsOf(map)).at(9, 9), '#ff0000');
  });

  it('are started anew after a crash', async () => {
    const {workers, addMap} = await openPage(
      await scriptBeside(
        `import '${RENDER_WORKER}'; new BroadcastChannel('crash').onmessage = () => { throw new Error('crash'); };`,
      ),
    );
    const map = addMap();
    const errors = collect(map, 'map-error');
    await map.whenIdle();
    const [first] = workers;
    new BroadcastChannel('crash').postMessage(0);
    await until(() => !workers.includes(first));
    await map.whenIdle();
    expect(errors.map(({code}) => code)).to.deep.equal(['worker-failed']);
    expectColor((await pixelsOf(map)).at(9, 9), '#ff0000');
  });
});

describe('a map that cannot draw says why, and is idle,', () => {
  it('when a worker is missing', async () => {
    await expectFailure(await openPage(await scriptBeside()), /render-worker\.js/);
  });

  it('when a worker keeps throwing', async () => {
    await expectFailure(await openPage(await scriptBeside('throw new Error("broken build")')), /broken build/);
  });

  it('without WebGL2', async () => {
    const worker = `import '${RENDER_WORKER}'; OffscreenCanvas.prototype.getContext = () => null;`;
    await expectFailure(await openPage(await scriptBeside(worker)), /WebGL ?2/);
  });

  it('without OffscreenCanvas', async () => {
    const prepare = page => delete page.HTMLCanvasElement.prototype.transferControlToOffscreen;
    await expectFailure(await openPage('/dist/traffic-map.js', prepare), /OffscreenCanvas/);
  });
});
