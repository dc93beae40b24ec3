// The package as a user gets it.
import {execFileSync} from 'node:child_process';
import {mkdirSync, rmSync} from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const dist = process.env.DIST ?? path.join(root, 'dist');

/** Packs what is built now, and unpacks it as `node_modules/traffic-map` of a project. Gives that folder. */
export function unpackInto(project) {
  const folder = path.join(project, 'node_modules/traffic-map');
  mkdirSync(folder, {recursive: true});
  // npm would build again while packing, so this takes the files that package.json names. The install test has npm pack.
  execFileSync('tar', ['-cf', path.join(project, 'package.tar'), 'package.json', 'dist'], {cwd: root});
  execFileSync('tar', ['-xf', path.join(project, 'package.tar')], {cwd: folder});
  rmSync(path.join(project, 'package.tar'));
  return folder;
}
