import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {portsToTry} from './ports.ts';
import {serve} from './serve.ts';

describe('choosing a port', () => {
  it('tries only the port that was asked for', () => {
    assert.deepEqual(portsToTry('3000'), [3000]);
    assert.ok(portsToTry().length > 1);
  });

  it('refuses what is no port', () => {
    for (const text of ['http', '-1', '70000', '80.5'])
      assert.throws(() => portsToTry(text), /a port is a whole number/);
  });

  it('moves on from a port that is taken, or says that it is', async test => {
    const first = await serve([]);
    test.after(first.close);
    const taken = Number(new URL(first.origin).port);
    const second = await serve([], [taken, 0]);
    test.after(second.close);
    assert.notEqual(second.origin, first.origin);
    await assert.rejects(serve([], [taken]), /is in use/);
  });
});
