import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import fc from 'fast-check';
import {queueAt, slowdown} from './queue.ts';

describe('a queue', () => {
  const at = (age: number) => queueAt(age, 1000, 0.9);

  it('grows from the bottleneck, travels upstream and clears', () => {
    assert.equal(at(0).depth, 0);
    assert.equal(at(0.4).head, 0);
    assert.ok(at(0.4).tail > at(0.2).tail);
    assert.ok(at(0.8).head > at(0.6).head && at(0.6).head > 0);
    assert.equal(at(0.95).depth, 0);
  });

  it('keeps its head ahead of its tail, and slows traffic most between them', () => {
    const property = fc.property(fc.nat(100), fc.integer({min: -2000, max: 2000}), (percent, meters) => {
      const queue = at(percent / 100);
      assert.ok(queue.head <= queue.tail);
      assert.equal(slowdown(queue, (queue.head + queue.tail) / 2), queue.depth);
      assert.ok(slowdown(queue, meters) >= 0 && slowdown(queue, meters) <= queue.depth);
    });
    fc.assert(property, {seed: 3});
  });
});
