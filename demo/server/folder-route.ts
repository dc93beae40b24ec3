import {readFile} from 'node:fs/promises';
import path from 'node:path';
import {contentReply, readOnly, type Route} from './route.ts';

const TYPES: Partial<Record<string, string>> = {
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.map': 'application/json',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
};
/** Plain names only: nothing escaped, hidden or relative can lead out of the folder. */
const PLAIN_PATH = /^([\w-][\w.-]*\/)*[\w-][\w.-]*$/;

/** Serves the scripts and styles of a folder under a prefix such as `/dist/`. */
export function folderRoute(prefix: string, folder: string): Route {
  return readOnly(async ({url: {pathname}}) => {
    const name = pathname.slice(prefix.length);
    const type = TYPES[path.extname(name)];
    if (!pathname.startsWith(prefix) || !PLAIN_PATH.test(name) || !type) return undefined;
    const body = await readFile(path.join(folder, name)).catch(() => undefined);
    return body && contentReply(type, body);
  });
}
