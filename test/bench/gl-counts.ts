/** Counts what a map holds on the GPU, through a spy in its render worker. */
import {readFile} from 'node:fs/promises';
import type {Page, Worker} from 'playwright-core';
import {inProject} from '../../demo/server/project-paths.ts';
import {contentReply, type Route} from '../../demo/server/route.ts';
import {scriptRoute} from '../../demo/server/script-route.ts';

/** These must come before the route for dist/. */
export async function glSpyRoutes(): Promise<Route[]> {
  const worker = `import '/gl-spy.js';\n${await readFile(inProject('dist/render-worker.js'), 'utf8')}`;
  return [
    ({url}) => (url.pathname === '/dist/render-worker.js' ? contentReply('text/javascript', worker) : undefined),
    scriptRoute('/gl-spy.js', inProject('test/bench/page/gl-spy.ts')),
  ];
}

export function renderWorkerOf(page: Page): Worker {
  const worker = page.workers().find(each => each.url().includes('render-worker'));
  if (!worker) throw new Error('The render worker did not start.');
  return worker;
}
