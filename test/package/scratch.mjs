import {mkdirSync, mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';

/** An empty folder, which lasts as long as this test file runs. */
export function scratchFolder(parent = tmpdir()) {
  mkdirSync(parent, {recursive: true});
  const folder = mkdtempSync(path.join(parent, 'traffic-map-'));
  process.on('exit', () => rmSync(folder, {recursive: true, force: true}));
  return folder;
}
