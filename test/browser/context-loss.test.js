import {expect} from 'chai';
import {emulate} from './support/driver.js';
import {layer, pointAt, tileRoutes, tilesAsked, tilesOf, WHOLE_WORLD, ZOOM} from './support/ground.js';
import {idlePixels} from './support/ink.js';
import {labelled, names, serveGlyphs} from './support/labels.js';
import {collect, until} from './support/map.js';
import {openPage, RENDER_WORKER, scriptBeside} from './support/own-page.js';

/** Takes every context away when told to, and gives back those that ask for it, as a GPU that resets would. */
const LOSING_WORKER = `
  import '${RENDER_WORKER}';
  const contexts = new Set();
  const {getContext} = OffscreenCanvas.prototype;
  OffscreenCanvas.prototype.getContext = function (type, options) {
    const context = getContext.call(this, type, options);
    if (type === 'webgl2') contexts.add(context);
    return context;
  };
  const channel = new BroadcastChannel('lose-contexts');
  channel.onmessage = () => {
    for (const gl of contexts) {
      const control = gl.getExtension('WEBGL_lose_context');
      gl.canvas.addEventListener('webglcontextlost', event => {
        if (event.defaultPrevented) setTimeout(() => control.restoreContext(), 100);
        channel.postMessage('lost');
      });
      control?.loseContext();
    }
  };`;

describe('after its WebGL context is lost', () => {
  for (const [kind, pixels] of [
    ['a small map', 256],
    ['a large map', 700],
  ]) {
    it(`${kind} draws the same picture again, from the tiles that it has`, async () => {
      await emulate({reducedMotion: true});
      const server = await serveGlyphs(tileRoutes([{...WHOLE_WORLD, id: 1}, pointAt([128, 128], {name: 'aa'})]));
      const layers = [layer('fill', {'fill-color': ['to-color', ['feature-state', 'color'], '#000']}), names()];
      const map = (await openPage(await scriptBeside(LOSING_WORKER))).addMap();
      const errors = collect(map, 'map-error');
      map.style.cssText = `width:${pixels}px;height:${pixels}px`;
      Object.assign(map, {zoom: ZOOM, mapStyle: labelled(server, layers, {data: tilesOf(server)})});
      map.setFeatureState({source: 'data', sourceLayer: 'things', id: 1}, {color: '#f00'});
      const before = await idlePixels(map);
      expect(before.count('#000000')).to.be.within(200, 400);

      const channel = new BroadcastChannel('lose-contexts');
      channel.postMessage('lose');
      await new Promise(resolve => (channel.onmessage = resolve));
      channel.close();
      await until(async () => {
        const after = await idlePixels(map).catch(() => undefined);
        return after?.data.every((value, at) => value === before.data[at]);
      });
      expect([errors, (await tilesAsked(server)).length]).to.deep.equal([[], 4]);
    });
  }
});
