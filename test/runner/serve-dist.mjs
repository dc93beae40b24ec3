import {readFile} from 'node:fs/promises';
import path from 'node:path';

const dist = process.env.DIST ?? 'dist';

/** The built files are served untouched, and to any origin, as a CDN would. */
export async function serveDist(context, next) {
  if (!context.path.startsWith('/dist/')) return next();
  const file = path.join(dist, path.posix.normalize(context.path.slice('/dist'.length)));
  context.set('access-control-allow-origin', '*');
  context.type = path.extname(file);
  context.body = await readFile(file).catch(() => context.throw(404));
}
