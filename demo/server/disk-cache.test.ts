import assert from 'node:assert/strict';
import {mkdtempSync, rmSync, truncateSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {after, describe, it} from 'node:test';
import {cached} from './disk-cache.ts';
import {fingerprint} from './fingerprint.ts';

const folder = mkdtempSync(path.join(tmpdir(), 'demo-cache-'));
after(() => rmSync(folder, {recursive: true}));

describe('cached', () => {
  it('makes a value once for each key', async () => {
    const file = path.join(folder, 'new/value.bin');
    assert.equal(await cached(file, 'a', () => 1), 1);
    assert.equal(await cached(file, 'a', () => 2), 1);
    assert.equal(await cached(file, 'b', () => 3), 3);
  });

  it('makes it again when the file is cut short', async () => {
    const file = path.join(folder, 'short.bin');
    await cached(file, 'a', () => 'x'.repeat(100));
    truncateSync(file, 50);
    assert.equal(await cached(file, 'a', () => 'again'), 'again');
  });
});

describe('fingerprint', () => {
  it('changes with the content of a file, but not with a test', () => {
    const afterWriting = (name: string, text: string) => {
      writeFileSync(path.join(folder, name), text);
      return fingerprint([folder]);
    };
    const first = afterWriting('code.ts', 'one');
    assert.equal(afterWriting('code.test.ts', 'test'), first);
    assert.notEqual(afterWriting('code.ts', 'two'), first);
  });
});
