import {expect} from 'chai';
import {cameraOf, expectAt} from './support/camera.js';
import {click, drag, emulate, mouse, press, touch, wheel} from './support/driver.js';
import {collect, fixture, frames, mountMap, next, until} from './support/map.js';
import {partOf} from './support/parts.js';

const mount = options => mountMap({center: '52.379, 4.899', zoom: 12, width: 400, height: 400, ...options});

/** Does something, and gives the change that it ends in. */
async function changeAfter(map, act) {
  const change = next(map, 'change');
  await act();
  return change;
}

describe('the mouse', () => {
  for (const turn of [{}, {bearing: 40, pitch: 55}]) {
    it(`drags the ground along, at ${JSON.stringify(turn)}`, async () => {
      const map = await mount(turn);
      const place = map.unproject([100, 120]);
      const {cause} = await changeAfter(map, () => drag([100, 120], [260, 300]));
      expect(cause).to.equal('user');
      expectAt(map, place, [260, 300]);
    });

    it(`zooms by the wheel around the cursor, at ${JSON.stringify(turn)}`, async () => {
      const map = await mount(turn);
      const place = map.unproject([80, 60]);
      await wheel([80, 60], -100);
      await wheel([80, 60], -100);
      await until(() => map.zoom === 13);
      expectAt(map, place, [80, 60]);
    });
  }

  it('gives no change while the button is down', async () => {
    const map = await mount();
    const changes = collect(map, 'change');
    await mouse('mousePressed', [100, 100], {button: 'left'});
    await mouse('mouseMoved', [150, 100], {button: 'left'});
    await map.whenIdle();
    expect(changes).to.have.length(0);
    await changeAfter(map, () => mouse('mouseReleased', [150, 100], {button: 'left'}));
  });

  it('glides on after a fling, except under reduced motion', async () => {
    for (const reducedMotion of [false, true]) {
      await emulate({reducedMotion});
      const map = await mount();
      const place = map.unproject([100, 200]);
      await changeAfter(map, () => drag([100, 200], [180, 200], {fling: true}));
      if (reducedMotion) expectAt(map, place, [180, 200]);
      else expect(map.project(place).x).to.be.above(250);
      map.remove();
    }
  });

  for (const options of [{button: 'right'}, {modifier: 'ctrl'}]) {
    it(`turns and tilts with ${JSON.stringify(options)}`, async () => {
      const map = await mount();
      const change = await changeAfter(map, () => drag([200, 200], [260, 150], options));
      expect(change).to.deep.include({center: {lat: 52.379, lng: 4.899}, bearing: 30, pitch: 20});
    });
  }

  it('zooms in by a double click, and out with Shift', async () => {
    const map = await mount();
    const place = map.unproject([300, 100]);
    expect((await changeAfter(map, () => click([300, 100], {count: 2}))).zoom).to.equal(13);
    expectAt(map, place, [300, 100]);
    expect((await changeAfter(map, () => click([300, 100], {count: 2, modifier: 'shift'}))).zoom).to.equal(12);
  });

  it('follows a pinch on a trackpad', async () => {
    const map = await mount();
    const {zoom} = await changeAfter(map, () => wheel([50, 50], -20, {modifier: 'ctrl'}));
    expect(2 ** (zoom - 12)).to.be.closeTo(Math.exp(0.2), 1e-6);
  });

  it('does not slide the map at the highest zoom', async () => {
    const map = await mount({'max-zoom': 12});
    const place = map.center;
    await wheel([20, 20], -100);
    await next(map, 'map-move');
    await map.whenIdle();
    expectAt(map, place, [200, 200], 1e-3);
  });

  it('is right under a CSS transform', async () => {
    const map = await mount();
    // The page's (x, y) is the map's (2y, 400 - 2x).
    Object.assign(map.style, {transformOrigin: '0 0', transform: 'translateX(200px) rotate(90deg) scale(0.5)'});
    await frames(2);
    const place = map.unproject([100, 300]);
    await changeAfter(map, () => drag([50, 50], [120, 90]));
    expectAt(map, place, [180, 160]);
  });

  it('stops a flight by taking hold', async () => {
    const map = await mount();
    map.flyTo({zoom: 2, duration: 60_000});
    await next(map, 'map-move');
    expect((await changeAfter(map, () => click([50, 50]))).zoom).to.be.above(11);
  });
});

describe('touch', () => {
  const spread = [
    [
      [150, 100],
      [100, 100],
    ],
    [
      [250, 100],
      [300, 100],
    ],
  ];

  it('pans with one finger', async () => {
    const map = await mount();
    const place = map.unproject([100, 100]);
    await changeAfter(map, () =>
      touch([
        [
          [100, 100],
          [250, 220],
        ],
      ]),
    );
    expectAt(map, place, [250, 220]);
  });

  it('pinches with the ground staying under both fingers', async () => {
    const map = await mount();
    const places = spread.map(([from]) => map.unproject(from));
    await changeAfter(map, () => touch(spread));
    spread.forEach(([, to], finger) => expectAt(map, places[finger], to));
  });

  it('turns with two fingers', async () => {
    const map = await mount();
    const fingers = [
      [
        [100, 200],
        [200, 100],
      ],
      [
        [300, 200],
        [200, 300],
      ],
    ];
    const {bearing, zoom} = await changeAfter(map, () => touch(fingers, {steps: 18}));
    expect(bearing).to.be.within(-80, -45);
    expect(zoom).to.be.closeTo(12, 1e-6);
  });

  it('tilts when two fingers go up', async () => {
    const map = await mount();
    const change = await changeAfter(map, () =>
      touch(
        [150, 250].map(x => [
          [x, 300],
          [x, 200],
        ]),
      ),
    );
    expect(change.pitch).to.be.closeTo(40, 0.01);
    expect(change.zoom).to.equal(12);
  });

  it('zooms in one level by a double tap, and out by a tap of two fingers', async () => {
    const map = await mount();
    const tap = (fingers, start) => touch(fingers, {steps: 0, restMs: 40, start});
    const start = Date.now();
    await tap([[[90, 90]]], start);
    expect((await changeAfter(map, () => tap([[[90, 90]]], start + 150))).zoom).to.equal(13);
    expect((await changeAfter(map, () => tap([[[90, 90]], [[190, 90]]]))).zoom).to.equal(12);
  });

  describe('with cooperative gestures', () => {
    const hintOf = map => partOf(map, 'hint')?.textContent;
    afterEach(() => scrollTo(0, 0));

    it('leaves one finger to the page, and pans with two', async () => {
      const map = await mount({'cooperative-gestures': ''});
      const before = cameraOf(map);
      await touch([
        [
          [200, 300],
          [200, 200],
        ],
      ]);
      await until(() => hintOf(map));
      expect(cameraOf(map)).to.deep.equal(before);
      const place = map.unproject([200, 300]);
      await changeAfter(map, () =>
        touch(
          [150, 250].map(x => [
            [x, 300],
            [x, 200],
          ]),
        ),
      );
      expectAt(map, place, [200, 200]);
    });

    it('leaves the wheel to the page unless Ctrl is held', async () => {
      const map = await mount({'cooperative-gestures': ''});
      fixture('<div style="height: 3000px"></div>');
      await frames(2);
      await wheel([200, 200], 100);
      await until(() => scrollY > 0 && hintOf(map));
      expect(map.zoom).to.equal(12);
      expect((await changeAfter(map, () => wheel([200, 100], 100, {modifier: 'ctrl'}))).zoom).to.equal(11.5);
    });
  });
});

describe('the keyboard', () => {
  it('pans, zooms, turns and tilts a map with the focus, and quick keys add up', async () => {
    const map = await mount();
    const place = map.center;
    await press('Tab');
    expect(document.activeElement).to.equal(map);
    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowUp']) await press(key);
    await map.whenIdle();
    expectAt(map, place, [0, 300]);
    for (const key of ['+', '+', '-']) await press(key);
    for (const key of ['ArrowRight', 'ArrowUp']) await press(key, {holding: 'Shift'});
    await map.whenIdle();
    expect([map.zoom, map.bearing, map.pitch]).to.deep.equal([13, 15, 10]);
  });

  it('leaves the keys of a slotted field alone', async () => {
    const map = await mount({children: '<input slot="top-start">'});
    map.querySelector('input').focus();
    await press('-');
    await map.whenIdle();
    expect([map.zoom, map.querySelector('input').value]).to.deep.equal([12, '-']);
  });
});
