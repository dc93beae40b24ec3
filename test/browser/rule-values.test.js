import {expect} from 'chai';
import {emulate} from './support/driver.js';
import {boxAt, lineAt, pointAt, ZOOM} from './support/ground.js';
import {alphasOf, blotsOf, idlePixels, inkOf} from './support/ink.js';
import {collect, frames, until} from './support/map.js';
import {expectColor, pixelsOf} from './support/pixels.js';
import {mountWatched} from './support/problems.js';
import {alphasAlong, CLEAR, drawn, drawRules, drawScene, SCENE_ZOOM, sceneOf, sourceOf} from './support/scenes.js';

const BOXES = [0, 1, 2, 3].map(n => boxAt([10 + 60 * n, 20, 60 + 60 * n, 100], {n, share: n / 4, text: 'fast'}));
const boxColors = pixels => [0, 1, 2, 3].map(n => pixels.at(35 + 60 * n, 60));
const expectBoxes = (pixels, colors) => boxColors(pixels).forEach((color, n) => expectColor(color, colors[n]));
const ROW = lineAt([8, 64, 248, 64]);
const sum = numbers => numbers.reduce((total, each) => total + each, 0);
const shader = (attributes, blocks) =>
  `<map-shader name="own" ${attributes}>${Object.entries(blocks)
    .map(([block, code]) => `<script type="text/glsl" data-block="${block}">${code}</script>`)
    .join('')}</map-shader>`;

describe('alpha', () => {
  it('replaces, inherits without compounding, and is taken back by null', async () => {
    const pixels = await drawRules(
      BOXES,
      `<map-layer source="data" draw="polygons" color="rgba(255, 0, 0, 0.8)" alpha="0.4">
        <map-layer filter="n: 1" color="#00f"></map-layer>
        <map-layer filter="n: [2, 3]" alpha="0.6"><map-layer filter="n: 3" alpha="null"></map-layer></map-layer>
      </map-layer>`,
    );
    expectBoxes(pixels, [
      [255, 0, 0, 102],
      [0, 0, 255, 102],
      [255, 0, 0, 153],
      [255, 0, 0, 204],
    ]);
  });

  it('follows stops between whole zooms in an element', async () => {
    const children = `${sourceOf([boxAt([0, 0, 256, 256])])}<map-layer source="data" color="red" alpha="[[10, 0.2], [12, 1]]"></map-layer>`;
    expectColor((await drawn({children, zoom: 10.5})).pixels.at(60, 60), [255, 0, 0, 102]);
  });

  it('is separate for a point and its outline, and draws nothing without a colour', async () => {
    const pixels = await drawRules(
      [pointAt([64, 64], {n: 0}), pointAt([192, 64], {n: 1})],
      `<map-layer source="data" size="40" alpha="0.4" outline-width="10" outline-color="#00f" outline-alpha="0.8">
        <map-layer filter="n: 0" color="#f00"></map-layer>
      </map-layer>`,
    );
    expectColor(pixels.at(64, 64), [255, 0, 0, 102]);
    expectColor(pixels.at(84, 64), [0, 0, 255, 204]);
    expect(inkOf(pixels)).to.be.closeTo(Math.PI * (15 ** 2 * 0.4 + (25 ** 2 - 15 ** 2) * 0.8), 15);
  });

  it('is separate for a polygon and its outline, which needs no fill', async () => {
    const outlined = fill =>
      drawRules(
        [BOXES[0]],
        `<map-layer source="data" ${fill} outline-color="#00f" outline-width="4px" outline-alpha="0.6"></map-layer>`,
      );
    expect(inkOf(await outlined(''))).to.be.closeTo(2 * (50 + 80) * 4 * 0.6, 10);
    const pixels = await outlined('color="#f00" alpha="0.2"');
    expectColor(pixels.at(35, 60), [255, 0, 0, 51]);
    expectColor(pixels.at(9, 60), [0, 0, 255, 153]);
  });

  it("is separate for a font's fill, stroke and background", async () => {
    const strongest = async font => {
      const text = {font: {size: '60px', weight: 'bold', fill: 'red', ...font}};
      return Math.max(...alphasOf(await drawScene([pointAt([128, 128], {name: 'H'})], {text: {draw: {text}}})));
    };
    expect(await strongest({alpha: 0.4})).to.be.closeTo(102, 2);
    expect(
      await strongest({alpha: 0, stroke: {color: 'blue', width: 6, alpha: 'function() { return 0.6; }'}}),
    ).to.be.closeTo(153, 2);
    expect(await strongest({alpha: 0, background: {color: 'blue', alpha: [[SCENE_ZOOM, 0.2]]}})).to.be.closeTo(51, 2);
  });
});

describe('custom attributes', () => {
  it('are 0 where missing, not numeric or throwing, and NaN passes through', async () => {
    const level = n => ['feature.absent', 'feature.text', 'feature.absent.deeper', '0 / 0'][n];
    const sublayers = [0, 1, 2, 3].map(n => [
      n,
      {filter: {n}, draw: {own: {attributes: {level: `function() { return ${level(n)}; }`}}}},
    ]);
    const own = {
      base: 'polygons',
      shaders: {
        attributes: {level: {type: 'float'}},
        blocks: {color: 'color.rgb = vec3(level == 0., isnan(level), 0.);'},
      },
    };
    const layer = {draw: {own: {order: 1, attributes: {level: 1}}}, ...Object.fromEntries(sublayers)};
    expectBoxes(await drawScene(BOXES, {layer}, {styles: {own}}), ['#ff0000', '#ff0000', '#ff0000', '#00ff00']);
  });

  for (const [base, feature, size] of [
    ['polygons', BOXES[0], ''],
    ['lines', ROW, 'width="20px"'],
    ['points', pointAt([35, 64]), 'size="20"'],
  ]) {
    it(`take vectors and colours on ${base}`, async () => {
      const pixels = await drawRules(
        [feature],
        `${shader(`base="${base}" attrs="two:vec2 tint:color three:vec3"`, {color: 'color = vec4(two.y, tint.g, three.z, tint.a);'})}
        <map-layer source="data" draw="own" ${size} attr-two="0 0.2" attr-tint="rgba(0, 102, 0, 0.8)" attr-three="[0, 0, 0.6]"></map-layer>`,
      );
      expectColor(pixels.at(35, 64), [51, 102, 153, 204]);
    });
  }

  it('reach an outline, which may have its own', async () => {
    const own = {
      base: 'lines',
      shaders: {attributes: {level: {type: 'float'}}, blocks: {color: 'color.rgb = vec3(level);'}},
    };
    const outline = {color: 'red', width: '10px'};
    const layer = {
      draw: {own: {order: 1, width: '10px', attributes: {level: 0.2}, outline}},
      second: {filter: {n: 1}, draw: {own: {outline: {attributes: {level: 0.8}}}}},
    };
    const pixels = await drawScene([ROW, lineAt([8, 192, 248, 192], {n: 1})], {layer}, {styles: {own}});
    expect([74, 192, 202].map(y => pixels.at(60, y)[0])).to.deep.equal([51, 51, 204]);
  });
});

describe('dashes', () => {
  const dashed = (attributes, line = ROW) =>
    drawRules([line], `<map-layer source="data" color="#f00" width="20px" ${attributes}></map-layer>`);

  it('keep any fraction exactly, also one finer than a pixel', async () => {
    expect(sum(alphasAlong(await dashed('dash="0.313 0.687"'), 64, 8, 248))).to.be.closeTo(240 * 0.313, 1);
    expect(sum(alphasAlong(await dashed('dash="0.01 0.03"'), 64, 8, 248))).to.be.closeTo(60, 1);
  });

  it('take pixels, and any number of entries', async () => {
    const lengths = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 163];
    const blots = blotsOf(await dashed(`dash="${lengths.map(length => `${length}px`).join(' ')}"`));
    expect(blots.map(({left, width}) => [left, width])).to.deep.equal([
      [8, 2],
      [13, 4],
      [22, 6],
      [35, 8],
      [52, 10],
      [73, 12],
    ]);
  });

  it('have round ends, and a background', async () => {
    const pixels = await dashed('dash="0 2" dash-cap="round" dash-background-color="#00f"');
    for (const [x, y] of [
      [48, 64],
      [56, 64],
      [48, 72],
    ])
      expectColor(pixels.at(x, y), '#ff0000');
    for (const [x, y] of [
      [68, 64],
      [56, 72],
    ])
      expectColor(pixels.at(x, y), '#0000ff');
  });

  it('shift by their offset', async () => {
    expect(blotsOf(await dashed('dash="1 2" dash-offset="10px"')).map(blot => blot.left)).to.deep.equal([
      18, 78, 138, 198,
    ]);
  });

  it('do not jump at the edge of a tile, far along a line that winds', async () => {
    const winding = Array.from({length: 4000}, (_, step) => [step * 2 - 8000, 64 + (step % 2) * 0.2]).flat();
    const blots = blotsOf(await dashed('dash="7px 6px"', lineAt([...winding, 0, 64, 300, 64]))).slice(1, -1);
    const steps = blots.slice(1).map((blot, index) => blot.x - blots[index].x);
    expect(steps).to.have.length.above(15);
    for (const step of steps) expect(step).to.be.closeTo(13, 1);
  });
});

describe('shader blocks', () => {
  it('compile as GLSL ES 1.00, whatever names they use', async () => {
    const global = `varying float v_place; float project = u_level * 2.;
      float round(float x) { return x * 2.; }
      #define COLOR 0.6`;
    const pixels = await drawRules(
      [ROW],
      `${shader('base="lines" uniforms="u_level: 0.1, u_tile: 0.25"', {
        global,
        position: 'v_place = round(0.2);',
        color: 'float filter = project; float pixel = v_place; float min = COLOR;',
        filter: 'color = vec4(filter, pixel, min, 4. * u_tile);',
      })}<map-layer source="data" draw="own" width="20px"></map-layer>`,
    );
    expectColor(pixels.at(60, 64), [51, 102, 153]);
  });

  it('colour a text by its attribute', async () => {
    const pixels = await drawRules(
      [pointAt([128, 128], {name: 'H', share: 0.4})],
      `${shader('base="text" attrs="share"', {color: 'color.rgb = vec3(share, 0., 1.);'})}
      <map-layer source="data" draw="own" font-size="80px" attr-share="feature.share"></map-layer>`,
    );
    expect(pixels.count([102, 0, 255])).to.be.above(500);
  });

  it('widen a line and move a point', async () => {
    const wide = await drawRules(
      [ROW],
      `${shader('base="lines"', {width: 'width *= 3.;'})}<map-layer source="data" draw="own" color="red" width="10px"></map-layer>`,
    );
    expect(inkOf(wide)).to.be.closeTo(240 * 30, 40);
    const position = 'position.xy += vec2(40., 20.) * u_meters_per_pixel;';
    const moved = await drawRules(
      [pointAt([64, 64])],
      `${shader('base="points"', {position})}<map-layer source="data" draw="own" color="red"></map-layer>`,
    );
    expect(blotsOf(moved)).to.have.length(1);
    expect(blotsOf(moved)[0]).to.include({x: 104, y: 44});
  });

  it("name the style, the block and the author's line in an error, and fall back to the base", async () => {
    const styles = {
      tint: {shaders: {blocks: {color: '// A comment.\ncolor.g = 1.;\ncolor.b = missing;'}}},
      own: {base: 'polygons', mix: 'tint', shaders: {blocks: {global: 'float one() { return 1.; }'}}},
    };
    const style = sceneOf(BOXES, {layer: {draw: {own: {order: 1, color: '#f00'}}}}, {styles});
    const {map, errors} = await mountWatched({zoom: ZOOM, style});
    expect(errors).to.have.length(1);
    expect(errors[0].message).to.match(
      /Style "own": the color block of "tint", line 3: 'missing'.*color\.b = missing;/,
    );
    expectColor((await pixelsOf(map)).at(35, 60), '#ff0000');
  });

  describe('that are animated', () => {
    const children = `${sourceOf(BOXES)}${shader('base="polygons" animated', {color: 'color.rgb = vec3(u_time > 0., 0., 1.);'})}
      <map-layer source="data" draw="own"></map-layer>`;
    async function framesDrawn(map) {
      await frames(4);
      const rendered = collect(map, 'map-render');
      await frames(12);
      return rendered.length;
    }
    afterEach(() => emulate());

    it('get frames while in view, and let the map be idle', async () => {
      const {map, pixels} = await drawn({children});
      expectColor(pixels.at(35, 60), '#ff00ff');
      const rendered = collect(map, 'map-render');
      await until(() => rendered.length > 3);
      map.jumpTo({center: {lat: 20, lng: 20}});
      expectColor((await idlePixels(map)).at(35, 60), CLEAR);
      expect(await framesDrawn(map)).to.equal(0);
    });

    it('stand at time 0 under reduced motion', async () => {
      await emulate({reducedMotion: true});
      const {map, pixels} = await drawn({children});
      expectColor(pixels.at(35, 60), '#0000ff');
      expect(await framesDrawn(map)).to.equal(0);
    });

    it('include dashes with a speed', async () => {
      const {map, pixels} = await drawn({
        children: `${sourceOf([ROW])}<map-layer source="data" color="red" width="20px" dash="1 1" dash-speed="2"></map-layer>`,
      });
      const row = shown => alphasAlong(shown, 64, 8, 60).join();
      await until(async () => row(await pixelsOf(map)) !== row(pixels));
      expect(sum(alphasAlong(await pixelsOf(map), 64, 8, 248))).to.be.closeTo(120, 1);
    });
  });
});
