import assert from 'node:assert/strict';
import {it} from 'node:test';
import {compileValue} from '@traffic-map/style/json/compile-value';
import {propertiesOf} from '@traffic-map/style/json/properties';
import {Paint} from './paint.ts';

const images = [];

/** One property of a line, which starts with this value on screen. */
function shown(name, first) {
  const paint = new Paint();
  const property = {
    paint,
    set(written, nowMs, transition) {
      paint.change(
        {[name]: compileValue(written, propertiesOf('paint_line').get(name), name)},
        nowMs,
        () => transition,
      );
    },
    at(nowMs, zoom = 0) {
      paint.advance({zoom, nowMs, images});
      return name.endsWith('color') ? paint.color(name) : paint.get(name);
    },
  };
  property.set(first, 0);
  property.at(0);
  return property;
}

it('waits for the delay, fades for the duration, and then rests', () => {
  const width = shown('line-width', 10);
  width.set(20, 1000, {delayMs: 100, durationMs: 200});
  assert.deepEqual([1050, 1200, 1300].map(nowMs => [width.at(nowMs), width.paint.isFading]).flat(), [
    10,
    true,
    15,
    true,
    20,
    false,
  ]);
});

it('jumps without a transition', () => {
  const width = shown('line-width', 10);
  width.set(20, 0, undefined);
  assert.deepEqual([width.at(0), width.paint.isFading], [20, false]);
});

it('turns back from where a fade has got to', () => {
  const width = shown('line-width', 0);
  width.set(100, 0, {durationMs: 100, delayMs: 0});
  width.at(50);
  width.set(0, 50, {durationMs: 100, delayMs: 0});
  assert.deepEqual([width.at(50), width.at(100)], [50, 25]);
});

it('does not start again when the same value is assigned', () => {
  const width = shown('line-width', 0);
  for (const nowMs of [0, 40]) width.set(100, nowMs, {durationMs: 100, delayMs: 0});
  assert.equal(width.at(50), 50);
});

it('fades a colour out without darkening it', () => {
  const color = shown('line-color', 'red');
  color.set('transparent', 0, {durationMs: 100, delayMs: 0});
  assert.deepEqual(color.at(50), [0.5, 0, 0, 0.5]);
});

it('follows the zoom, and gives the value at the whole zoom too', () => {
  const width = shown('line-width', ['interpolate', ['linear'], ['zoom'], 0, 0, 10, 100]);
  assert.deepEqual([width.at(0, 2.5), width.paint.atWholeZoom('line-width')], [25, 20]);
});
