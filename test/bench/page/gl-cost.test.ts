import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {costOf, isCostly} from './gl-cost.ts';

describe('the cost of a WebGL call', () => {
  it('counts the triangles of lists, strips and instances, and none for lines', () => {
    const triangles = (name, ...args) => costOf(name, args).triangles;
    assert.equal(triangles('drawElements', 4, 30, 5123, 600), 10);
    assert.equal(triangles('drawArrays', 5, 8, 4), 2);
    assert.equal(triangles('drawElementsInstanced', 4, 6, 5123, 0, 50), 100);
    assert.deepEqual(costOf('drawElements', [1, 30, 5123, 0]), {drawCalls: 1, triangles: 0, uploadedBytes: 0});
  });

  it('counts the bytes that are sent, and not those that are only reserved', () => {
    const bytes = (name, ...args) => costOf(name, args).uploadedBytes;
    assert.equal(bytes('bufferData', 34962, new ArrayBuffer(24), 35044), 24);
    assert.equal(bytes('bufferData', 34962, new Float32Array(6), 35044, 2), 16);
    assert.equal(bytes('bufferData', 34962, new Float32Array(6), 35044), 24);
    assert.equal(bytes('bufferData', 34962, 1024, 35044), 0);
    assert.equal(bytes('bufferSubData', 34962, 64, new Uint16Array(10), 2, 3), 6);
    assert.equal(bytes('texImage2D', 3553, 0, 6408, 8, 8, 0, 6408, 5121, null), 0);
    assert.equal(bytes('texImage2D', 3553, 0, 6408, 6408, 5121, {width: 8, height: 2}), 64);
    assert.equal(bytes('uniform2f', {}, 1, 2), 8);
    assert.equal(bytes('uniformMatrix4fv', {}, false, new Float32Array(16)), 64);
  });

  it('leaves out calls that send nothing', () => {
    assert.deepEqual(['drawBuffers', 'uniformBlockBinding', 'texStorage2D', 'constructor'].filter(isCostly), []);
  });
});
