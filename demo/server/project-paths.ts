import path from 'node:path';
import {fileURLToPath} from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export function inProject(relativePath: string): string {
  return path.join(ROOT, relativePath);
}
