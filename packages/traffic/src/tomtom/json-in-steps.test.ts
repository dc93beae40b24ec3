import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {parseJson} from '@traffic-map/io/json';
import fc from 'fast-check';
import {parseJsonInSteps} from './json-in-steps.ts';

function outcomeOf(parse) {
  try {
    return {value: parse()};
  } catch (error) {
    return {message: error.message};
  }
}

function agrees(text, runCharacters) {
  const steps = parseJsonInSteps(text, runCharacters);
  function finish() {
    for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
  }
  assert.deepEqual(
    outcomeOf(finish),
    outcomeOf(() => parseJson(text)),
  );
}

describe('JSON that is parsed in steps', () => {
  it('gives what it gives at once, wherever it is cut', () => {
    fc.assert(fc.property(fc.json(), fc.nat(20), agrees), {seed: 1, numRuns: 300});
  });

  it('gives the same error, or the same value, after any damage', () => {
    const whole = '{"a": [1, "],\\"[", {"b": [2, 3]}, [], 4], "c": {"d": [5, 6]}, "e": []}';
    const damage = [fc.nat(whole.length), fc.nat(3), fc.constantFrom(...',[]{}"\\ 1', '')];
    const damaged = (at, length, mark, run) => agrees(whole.slice(0, at) + mark + whole.slice(at + length), run);
    fc.assert(fc.property(...damage, fc.nat(6), damaged), {seed: 1, numRuns: 1000});
  });

  it('pauses within a long list', () => {
    const text = JSON.stringify({incidents: Array.from({length: 1000}, (_, id) => ({id}))});
    assert.ok([...parseJsonInSteps(text, 1000)].length >= 10);
  });
});
