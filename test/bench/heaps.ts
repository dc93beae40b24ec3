/** The heaps of a page and of all its workers. */
import {mkdir, writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Browser} from 'playwright-core';

type Call = (method: string, hear?: (params: Record<string, string>) => void) => Promise<Record<string, number>>;

/** The bytes that scripts hold, array buffers included, after a collection. */
export async function heapBytes(browser: Browser): Promise<number> {
  let bytes = 0;
  await inEachThread(browser, async call => {
    await call('HeapProfiler.collectGarbage');
    const {usedSize, backingStorageSize = 0} = await call('Runtime.getHeapUsage');
    bytes += usedSize + backingStorageSize;
  });
  return bytes;
}

/** One file for each thread, which the Memory panel of Chromium's DevTools can load and compare. */
export async function saveHeapSnapshots(browser: Browser, folder: string) {
  await mkdir(folder, {recursive: true});
  await inEachThread(browser, async (call, name) => {
    const chunks: string[] = [];
    await call('HeapProfiler.takeHeapSnapshot', ({chunk}) => chunk && chunks.push(chunk));
    await writeFile(path.join(folder, `${name}.heapsnapshot`), chunks.join(''));
  });
}

/** Playwright has sessions for pages but none for workers, so the calls go through that of the browser. */
async function inEachThread(browser: Browser, use: (call: Call, name: string) => Promise<void>) {
  const session = await browser.newBrowserCDPSession();
  let lastCall = 0;
  const {targetInfos} = await session.send('Target.getTargets');
  for (const {targetId, url} of targetInfos.filter(({type}) => type === 'page' || type === 'worker')) {
    const {sessionId} = await session.send('Target.attachToTarget', {targetId, flatten: false});
    const call: Call = (method, hear) =>
      new Promise(resolve => {
        const id = ++lastCall;
        const listen = ({message}: {message: string}) => {
          const answer = JSON.parse(message);
          if (answer.params) hear?.(answer.params);
          if (answer.id !== id) return;
          session.off('Target.receivedMessageFromTarget', listen);
          resolve(answer.result);
        };
        session.on('Target.receivedMessageFromTarget', listen);
        void session.send('Target.sendMessageToTarget', {sessionId, message: JSON.stringify({id, method})});
      });
    await use(call, `${/[\w-]+(?=\.js$)/.exec(url)?.[0] ?? 'page'}-${targetId.slice(0, 4)}`);
  }
  await session.detach();
}
