import {readFile} from 'node:fs/promises';
import type {Browser} from 'playwright-core';

/** Of all the browser's processes, with shared pages counted once. Only Linux tells that: elsewhere it is NaN. */
export async function browserMemoryMb(browser: Browser): Promise<number> {
  if (process.platform !== 'linux') return NaN;
  const session = await browser.newBrowserCDPSession();
  const {processInfo} = await session.send('SystemInfo.getProcessInfo');
  let kibibytes = 0;
  for (const {id} of processInfo) {
    // A process that has ended since the list was made holds no memory.
    const summary = await readFile(`/proc/${id}/smaps_rollup`, 'utf8').catch(() => '');
    kibibytes += Number(/^Pss:\s+(\d+) kB/m.exec(summary)?.[1] ?? 0);
  }
  return (kibibytes * 1024) / 1e6;
}
