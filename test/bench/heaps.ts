/** The heaps of a page and of all its workers. */
import {mkdir, writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Browser} from 'playwright-core';
import {attachTo, type Call} from './target-session.ts';

/** The bytes that scripts hold, array buffers included, after a collection. */
export async function heapBytes(browser: Browser): Promise<number> {
  let bytes = 0;
  await inEachThread(browser, async call => {
    await call('HeapProfiler.collectGarbage');
    const {usedSize, backingStorageSize = 0} = await call<{usedSize: number; backingStorageSize?: number}>(
      'Runtime.getHeapUsage',
    );
    bytes += usedSize + backingStorageSize;
  });
  return bytes;
}

/** One file for each thread, which the Memory panel of Chromium's DevTools can load and compare. */
export async function saveHeapSnapshots(browser: Browser, folder: string) {
  await mkdir(folder, {recursive: true});
  await inEachThread(browser, async (call, name) => {
    const chunks: string[] = [];
    await call('HeapProfiler.takeHeapSnapshot', {}, ({chunk}) => chunk && chunks.push(chunk));
    await writeFile(path.join(folder, `${name}.heapsnapshot`), chunks.join(''));
  });
}

async function inEachThread(browser: Browser, use: (call: Call, name: string) => Promise<void>) {
  const session = await browser.newBrowserCDPSession();
  const {targetInfos} = await session.send('Target.getTargets');
  for (const {targetId, url} of targetInfos.filter(({type}) => type === 'page' || type === 'worker')) {
    const call = await attachTo(session, targetId);
    await use(call, `${/[\w-]+(?=\.js$)/.exec(url)?.[0] ?? 'page'}-${targetId.slice(0, 4)}`);
  }
  await session.detach();
}
