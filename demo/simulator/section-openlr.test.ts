import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {toPoint} from '../geometry/plane.ts';
import {sectionOpenLr} from './section-openlr.ts';

describe('sectionOpenLr', () => {
  it('writes both ends, the road class, the bearings and the length', () => {
    const line = [
      {lat: -34.9, lng: -56.2},
      {lat: -34.8999, lng: -56.1985},
    ].map(toPoint);
    const code = Buffer.from(sectionOpenLr({line, meters: 137}, {category: 'primary', twoWay: true}), 'base64');
    const degrees = (offset: number) => (((code.readIntBE(offset, 3) + 0.5) * 360) / 2 ** 24).toFixed(4);

    assert.deepEqual([code.length, code[0]], [16, 0x0b]);
    assert.deepEqual([degrees(1), degrees(4)], ['-56.2000', '-34.9000']);
    // The second point counts from the first as it was rounded.
    assert.deepEqual([code.readInt16BE(10), code.readInt16BE(12)], [149, 9]);
    // Class 2 and a single carriageway; 85° is in sector 7, and 265° in sector 23; 137 m is in step 2.
    assert.deepEqual([...code.subarray(7, 10), ...code.subarray(14)], [0b010_011, 0b010_00111, 2, 0b010_011, 23]);
  });
});
