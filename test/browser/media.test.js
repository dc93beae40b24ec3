import {expect} from 'chai';
import {emulate} from './support/driver.js';
import {style} from './support/features.js';
import {collect, createMap, frames, until} from './support/map.js';
import {expectColor, isNear, pixelsOf} from './support/pixels.js';
import {serve} from './support/server.js';

function swatch(color, canvas = document.createElement('canvas')) {
  Object.assign(canvas.getContext('2d'), {fillStyle: color}).fillRect(0, 0, canvas.width, canvas.height);
  return canvas;
}

const centreOf = map => map.whenIdle().then(async () => (await pixelsOf(map)).at(128, 128));

describe('added images', () => {
  const patterned = () =>
    createMap({style: style([{id: 'ground', type: 'background', paint: {'background-pattern': 'dye'}}])});

  it('are on screen by whenIdle, and the last call for a name wins', async () => {
    const map = patterned();
    map.addImage('dye', await new Promise(resolve => swatch('#f00').toBlob(resolve)));
    map.addImage('dye', swatch('#0f0'));
    expectColor(await centreOf(map), '#00ff00');
    map.addImage('dye', swatch('#00f'));
    map.removeImage('dye');
    expectColor(await centreOf(map), [0, 0, 0, 0]);
  });

  it('may still be loading, and survive a removal of the map', async () => {
    const server = await serve({'/dye.png': {base64: swatch('#00f').toDataURL().split(',')[1]}});
    const map = patterned();
    map.addImage('dye', Object.assign(new Image(), {src: server.url('/dye.png')}));
    await map.whenIdle();
    map.remove();
    await until(() => !map.shadowRoot.querySelector('canvas'));
    document.body.append(map);
    expectColor(await centreOf(map), '#0000ff');
  });

  it('give an error that names them if they cannot be decoded', async () => {
    const map = createMap();
    const errors = collect(map, 'map-error');
    map.addImage('dye', new Blob(['no picture']));
    await map.whenIdle();
    expect(errors[0].message).to.include('addImage("dye")');
  });
});

describe('a video source', () => {
  const LOSSY = 40;
  let server;

  function videoMap(...paths) {
    const film = {
      type: 'video',
      urls: paths.map(server.url),
      coordinates: [
        [-9, 9],
        [9, 9],
        [9, -9],
        [-9, -9],
      ],
    };
    return createMap({zoom: 4, style: style([{id: 'film', type: 'raster', source: 'film'}], {film})});
  }

  before(async () => {
    const canvas = swatch('#f00');
    const recorder = new MediaRecorder(canvas.captureStream(), {mimeType: 'video/webm;codecs=vp8'});
    recorder.start();
    for (let frame = 0; frame < 60; frame++) await frames().then(() => swatch(frame < 30 ? '#f00' : '#00f', canvas));
    recorder.stop();
    const {data} = await new Promise(resolve => (recorder.ondataavailable = resolve));
    server = await serve({
      '/film.webm': {base64: btoa(String.fromCharCode(...new Uint8Array(await data.arrayBuffer())))},
    });
  });

  it('plays the first URL that works, in a loop', async () => {
    const map = videoMap('/missing.webm', '/film.webm');
    expect((await centreOf(map))[3]).to.equal(255);
    for (const color of ['#0000ff', '#ff0000']) await until(async () => isNear(await centreOf(map), color, LOSSY));
  });

  it('stays on its first frame under reduced motion', async () => {
    await emulate({reducedMotion: true});
    const map = videoMap('/film.webm');
    await map.whenIdle();
    await frames(40);
    expectColor(await centreOf(map), '#ff0000', LOSSY);
  });

  it('pauses while the map is out of sight', async () => {
    const map = videoMap('/film.webm');
    const heard = [];
    const {play} = HTMLMediaElement.prototype;
    HTMLMediaElement.prototype.play = function () {
      heard.push(this);
      return play.call(this);
    };
    await map.whenIdle().finally(() => (HTMLMediaElement.prototype.play = play));
    const [video] = heard;
    expect(video.paused).to.equal(false);
    map.style.marginTop = '5000px';
    await until(() => video.paused);
    map.style.marginTop = '';
    await until(() => !video.paused);
  });

  it('gives an error, and does not hold the map up, if it cannot be played', async () => {
    const map = videoMap('/missing.webm');
    const errors = collect(map, 'map-error');
    await map.whenIdle();
    expect(errors.map(({code}) => code)).to.deep.equal(['bad-video']);
  });
});
