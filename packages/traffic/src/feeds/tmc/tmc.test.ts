import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {zipSync} from 'fflate';
import {TMC_COUNTRIES, TMC_OFFSETS, TMC_POINTS} from '../feed.fixtures.ts';
import {metersBetween} from '../locate/lines.ts';
import {readTmcFiles, readTmcZip} from './read-tmc.ts';

const files = (save = text => Buffer.from(text)) => ({
  'table/points.dat': save(TMC_POINTS),
  'table/POFFSETS.DAT': save(TMC_OFFSETS),
  'table/COUNTRIES.DAT': save(TMC_COUNTRIES),
});
const table = readTmcZip(zipSync(files()));
const [A, B, C] = [
  [10, 50],
  [10.01, 50],
  [10.01, 50.01],
];

describe('a TMC table', () => {
  it('gives the points from the secondary to the primary, whichever way the direction is coded', () => {
    assert.deepEqual(table.lineOf({country: 'D', table: '1', direction: 'positive', secondary: 10, primary: 12}), [
      A,
      B,
      C,
    ]);
    assert.deepEqual(table.lineOf({direction: 'both', secondary: 12, primary: 10}), [C, B, A]);
    assert.deepEqual(table.lineOf({primary: 13}), [[-0.5, 50.01]]);
  });

  it('shortens the stretch by its offsets', () => {
    const [start, corner, end] = table.lineOf({
      secondary: 10,
      secondaryOffsetMeters: 100,
      primary: 12,
      primaryOffsetMeters: 300,
    });
    assert.deepEqual([Math.round(metersBetween(A, start)), corner, Math.round(metersBetween(end, C))], [100, B, 300]);
  });

  it('puts a point upstream of its location by the offset', () => {
    const at = direction => table.lineOf({direction, primary: 11, primaryOffsetMeters: 200})[0];
    assert.deepEqual(
      [at('positive')[0] < B[0], at('negative')[1] > B[1], Math.round(metersBetween(at('positive'), B))],
      [true, true, 200],
    );
  });

  it("does not look up another table's codes", () => {
    assert.match(table.lineOf({country: '6', table: '1', primary: 10}), /country 6, number 1.* country D, number 1/);
    assert.match(table.lineOf({primary: 10, secondary: 99}), /no point 99/);
  });

  it('reads the same with tabs and decimal degrees, quotes, CRLF, a byte-order mark or UTF-16', () => {
    const saves = [
      text => Buffer.from(text.replaceAll(';', '\t').replace(/[+-]\d+/g, whole => (whole / 1e5).toFixed(6))),
      text => Buffer.from(text.replace(/[^;\n]+/g, '"$&"').replaceAll('\n', '\r\n')),
      text => Buffer.from(`\uFEFF${text}\n\n`),
      text => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    ];
    for (const save of saves) assert.deepEqual(readTmcFiles(files(save)), table);
  });

  it('says what a file lacks', () => {
    assert.throws(() => readTmcZip(zipSync({'NAMES.DAT': Buffer.from('')})), /no POINTS\.DAT/);
    assert.throws(
      () => readTmcFiles({'POINTS.DAT': Buffer.from('LCD;X;Y')}),
      /line 1 of POINTS\.DAT names no column XCOORD/,
    );
    assert.throws(() => readTmcZip(Buffer.from('no zip')), /not a sound zip/);
  });
});
