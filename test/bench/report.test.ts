import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {median, reportTable, type Figures} from './report.ts';

function figures(frameMs: number): Figures {
  const rest = {downloadKb: 1, firstPictureMs: 1, refreshMs: 1, newRuleMs: 1, themeMs: 1, mainThreadMs: 1};
  return {...rest, frameMs, memoryMb: NaN};
}

describe('the report', () => {
  const rounds = [
    [10, 100],
    [90, 100],
    [40, 50],
  ].map(([ours, peer]) => ({ours: figures(ours), peer: figures(peer)}));

  it('takes the median of odd and even counts', () => {
    assert.deepEqual([median([100, 9, 20]), median([4, 1, 2, 100])], [20, 3]);
  });

  it('takes ratios within each round', () => {
    assert.match(reportTable(rounds, 'peer'), /Frame in flight, ms +\| +40.0 \| +100.0 \| +0.80 \| +0.10 to 0.90 \|/);
  });

  it('marks what could not be measured', () => {
    assert.match(reportTable(rounds, 'peer'), /Memory.*n\/a/);
  });
});
