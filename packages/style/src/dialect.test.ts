import assert from 'node:assert/strict';
import {it} from 'node:test';
import {zipSync} from 'fflate';
import {jsonOf} from './dialect.ts';

it('leaves YAML and bundles to the reader of scenes', () => {
  assert.equal(jsonOf(Buffer.from('# A scene\nlayers: {}'), 'style'), undefined);
  assert.equal(jsonOf(Buffer.from('{layers: {}}'), 'scene.yaml?v=1'), undefined);
  assert.equal(jsonOf(zipSync({'a.yaml': Buffer.from('layers:')}), 'style'), undefined);
});

it('names the fault of a style that is empty, or starts with a comment', () => {
  assert.throws(() => jsonOf(Buffer.from('\n'), 'style.json'), /it is empty/);
  assert.throws(() => jsonOf(Buffer.from('// Mine\n{}'), 'style.json'), /JSON: unexpected "\/" at line 1/);
});
