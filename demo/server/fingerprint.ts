import {createHash} from 'node:crypto';
import {readdirSync, readFileSync, statSync} from 'node:fs';
import path from 'node:path';

/** Changes with the name or content of any file among the paths or under them, tests aside. */
export function fingerprint(paths: string[]): string {
  const hash = createHash('sha1');
  const add = (file: string) => {
    const stats = statSync(file, {throwIfNoEntry: false});
    if (!stats || file.endsWith('.test.ts')) return;
    hash.update(`${path.basename(file)}\0${stats.isFile() ? stats.size : ''}\0`);
    if (stats.isFile()) hash.update(readFileSync(file));
    else for (const name of readdirSync(file).sort()) if (name !== 'node_modules') add(path.join(file, name));
  };
  paths.forEach(add);
  return hash.digest('hex');
}
