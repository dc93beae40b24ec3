import {execFile} from 'node:child_process';
import {mkdir, readFile, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {promisify} from 'node:util';
import {fingerprint} from './fingerprint.ts';
import {inProject} from './project-paths.ts';

const SOURCES = ['packages', 'scripts/build.mjs', 'scripts/build', 'package-lock.json'].map(inProject);
const STAMP = inProject('.cache/demo/dist.stamp');

/** Builds dist/, unless it is exactly what the present sources were last built into. */
export async function ensureFreshBuild(): Promise<void> {
  const sources = fingerprint(SOURCES);
  const stamp = () => `${sources} ${fingerprint([inProject('dist')])}`;
  if ((await readFile(STAMP, 'utf8').catch(() => '')) === stamp()) return;
  await promisify(execFile)(process.execPath, [inProject('scripts/build.mjs'), '--quick']);
  await mkdir(path.dirname(STAMP), {recursive: true});
  await writeFile(STAMP, stamp());
}
