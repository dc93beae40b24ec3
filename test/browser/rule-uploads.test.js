import {expect} from 'chai';
import {boxAt, lineAt} from './support/ground.js';
import {idlePixels} from './support/ink.js';
import {expectColor} from './support/pixels.js';
import {drawn, sourceOf} from './support/scenes.js';
import {uploads} from './support/uploads.js';

it('a slider on alpha, a colour, an attribute, a width or a dash rebuilds no geometry', async () => {
  const {map} = await drawn({
    children: `${sourceOf([lineAt([8, 64, 248, 64]), boxAt([20, 150, 200, 220])])}
      <map-shader name="own" base="lines" attrs="level"><script type="text/glsl" data-block="color">color.g = level;</script></map-shader>
      <map-layer source="data" filter="$geometry: line" draw="own" color="#f00" width="10px"></map-layer>`,
  });
  const layer = map.querySelector('map-layer');
  const before = await uploads();
  for (const [name, value, y, color] of [
    ['alpha', '0.6', 64, [255, 0, 0, 153]],
    ['color', '#00f', 64, [0, 0, 255, 153]],
    ['attr-level', '0.4', 64, [0, 102, 255, 153]],
    ['width', '40px', 80, [0, 102, 255, 153]],
    ['dash', '0.5 2', 64, [0, 0, 0, 0]],
  ]) {
    layer.setAttribute(name, value);
    expectColor((await idlePixels(map)).at(60, y), color);
  }
  expect(await uploads()).to.equal(before);

  layer.setAttribute('join', 'round');
  await map.whenIdle();
  expect(await uploads()).to.be.above(before);
});
