import {existsSync} from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** `style/plan` gives the file that `@traffic-map/style/plan` stands for. */
export function source(name) {
  const file = path.join(root, 'packages', `${name.replace('/', '/src/')}.ts`);
  if (!existsSync(file)) throw new Error(`The build names "${name}", but there is no ${file}.`);
  return file;
}
