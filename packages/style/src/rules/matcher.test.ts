import assert from 'node:assert/strict';
import {it} from 'node:test';
import {drawn, overlayOn, sceneOf} from './drawn-values.fixture.ts';

const wide = pixels => `draw: {lines: {width: ${pixels}px}}`;

/** The widths drawn by a layer that is 1 px wide and has these sublayers. */
async function widths(sublayers, properties) {
  const {plan} = await sceneOf(
    `layers: {l: {data: {source: s}, draw: {lines: {order: 1, color: red, width: 1px}}, ${sublayers}}}`,
  );
  return drawn(plan, 'line', 'line-width', properties);
}

it('lets the later name win among siblings, wherever it stands, and a lower priority before that', async () => {
  assert.deepEqual(await widths(`b: {${wide(3)}}, a: {${wide(2)}}`), [3]);
  assert.deepEqual(await widths(`b: {${wide(3)}}, a: {priority: 9, ${wide(2)}}`), [2]);
  assert.deepEqual(await widths(`b: {priority: 1, ${wide(3)}}, a: {priority: 0, ${wide(2)}}`), [2]);
});

it('lets a deeper layer win in any branch, and ranks cousins by their ancestors', async () => {
  assert.deepEqual(await widths(`a: {x: {${wide(2)}}}, b: {priority: 0, ${wide(3)}}`), [2]);
  assert.deepEqual(await widths(`a: {z: {priority: 0, ${wide(2)}}}, b: {x: {${wide(3)}}}`), [3]);
});

it('applies only the best exclusive sibling that matches', async () => {
  const sublayers = `a: {exclusive: true, filter: {a: 1}, ${wide(2)}}, b: {exclusive: true, filter: {b: 1}, ${wide(3)}}, c: {x: {${wide(4)}}}`;
  assert.deepEqual(await widths(sublayers, {a: 1}), [2]);
  assert.deepEqual(await widths(sublayers, {a: 1, b: 1}), [3]);
  assert.deepEqual(await widths(sublayers, {}), [4]);
});

it('drops a disabled subtree and an invisible group, which a deeper layer can bring back', async () => {
  assert.deepEqual(await widths(`a: {enabled: false, x: {${wide(2)}}}`), [1]);
  const sublayers = 'a: {draw: {lines: {visible: false}}, x: {filter: {x: 1}, draw: {lines: {visible: true}}}}';
  assert.deepEqual([await widths(sublayers, {}), await widths(sublayers, {x: 1})], [[], [1]]);
});

it('draws each group once', async () => {
  assert.deepEqual(await widths('a: {draw: {glow: {style: lines, order: 2, color: red, width: 5px}}}'), [1, 5]);
});

it("lets an element's later sublayer win, and all that the page says win over a built-in look", async () => {
  const rule = (id, width, rest) => ({id, parameters: {width}, ...rest});
  const look = {
    id: 'look',
    groups: {lines: {color: 'red', width: '1px'}},
    sublayers: [{id: 'deep', sublayers: [rule('deeper', '2px')]}],
  };
  const widthsOf = async rest =>
    drawn((await overlayOn([], {rules: [{id: 'l', source: 's', look, ...rest}]})).plan, 'line', 'line-width');
  assert.deepEqual(await widthsOf({}), [2]);
  assert.deepEqual(await widthsOf({parameters: {width: '3px'}}), [3]);
  assert.deepEqual(await widthsOf({sublayers: [rule('z', '4px'), rule('a', '5px')]}), [5]);
});
