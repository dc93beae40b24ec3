import {expect} from 'chai';
import {collect, until} from './support/map.js';
import {openPage, RENDER_WORKER, scriptBeside} from './support/own-page.js';
import {partOf} from './support/parts.js';
import {expectColor, pixelsOf} from './support/pixels.js';

async function expectFailure({addMap}, pattern) {
  const map = addMap();
  const errors = collect(map, 'map-error');
  await map.whenIdle();
  const message = partOf(map, 'message');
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
    expect(count).to.be.within(2, 5);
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
