import {expect} from 'chai';
import {click, drag, screenshot} from './support/driver.js';
import {box, geojsonSource, plainStyle, style} from './support/features.js';
import {fixture, frames, next, until} from './support/map.js';
import {expectColor} from './support/pixels.js';

const MAP = '<traffic-map zoom="4" style="width:200px;height:200px"></traffic-map>';
const STYLE = style(
  [...plainStyle('#f00').layers, {id: 'spot', type: 'fill', source: 'spot', paint: {'fill-color': '#00f'}}],
  {spot: geojsonSource(box([-0.5, -0.5, 0.5, 0.5]))},
);

function mapIn(parent) {
  return Object.assign(parent.querySelector('traffic-map'), {mapStyle: STYLE});
}

/** It fills its box, a click finds what is under the pointer, and a drag takes the ground along. */
async function expectWorking(map) {
  await map.whenIdle();
  const {x, y, width, height} = map.getBoundingClientRect();
  const middle = [x + width / 2, y + height / 2];
  const before = await screenshot(map);
  expectColor(before.at(width - 3, height - 3), '#ff0000');
  expectColor(before.at(width / 2, height / 2), '#0000ff');
  const [{features}] = await Promise.all([next(map, 'feature-click'), click(middle)]);
  expect(features.map(({layer}) => layer.id)).to.deep.equal(['spot']);
  await drag([middle[0] - 10, middle[1] + 30], [middle[0] + 30, middle[1] + 30]);
  await map.whenIdle();
  const after = await screenshot(map);
  expectColor(after.at(width / 2 + 40, height / 2), '#0000ff');
  expectColor(after.at(width / 2, height / 2), '#ff0000');
}

describe('a map works', () => {
  it('inside a closed shadow root', async () => {
    const root = fixture('<div></div>').attachShadow({mode: 'closed'});
    root.innerHTML = MAP;
    await expectWorking(mapIn(root));
  });

  it('in a dialog that opens later', async () => {
    const dialog = fixture(`<dialog>${MAP}</dialog>`);
    const map = mapIn(dialog);
    await frames(3);
    dialog.showModal();
    await next(map, 'map-load');
    await expectWorking(map);
  });

  it('in a tab that is shown, hidden and shown again', async () => {
    const tab = fixture(`<section hidden>${MAP}</section>`);
    const map = mapIn(tab);
    await frames(3);
    tab.hidden = false;
    await next(map, 'map-load');
    tab.hidden = true;
    await frames(3);
    tab.hidden = false;
    await expectWorking(map);
  });

  it('under a CSS transform', async () => {
    await expectWorking(
      mapIn(fixture(`<div style="transform:translate(40px,20px) scale(1.5);transform-origin:0 0">${MAP}</div>`)),
    );
  });

  it('in full screen', async () => {
    const holder = fixture(`<div>${MAP}<button>Full screen</button></div>`);
    const map = mapIn(holder);
    await map.whenIdle();
    holder.lastChild.onclick = () => map.requestFullscreen();
    await click([20, 210]);
    await until(() => map.offsetWidth > 200);
    try {
      await expectWorking(map);
    } finally {
      await document.exitFullscreen();
    }
  });
});
