import type {Browser} from 'playwright-core';

/** The bytes that scripts hold in the page and in all its workers, array buffers included, after a collection. */
export async function heapBytes(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  let lastCall = 0;
  // Playwright has sessions for pages but none for workers, so these calls go through that of the browser.
  const call = (sessionId: string, method: string) =>
    new Promise<Record<string, number>>(resolve => {
      const id = ++lastCall;
      session.on('Target.receivedMessageFromTarget', ({message}) => {
        const answer = JSON.parse(message);
        if (answer.id === id) resolve(answer.result);
      });
      void session.send('Target.sendMessageToTarget', {sessionId, message: JSON.stringify({id, method})});
    });

  let bytes = 0;
  const {targetInfos} = await session.send('Target.getTargets');
  for (const {targetId} of targetInfos.filter(({type}) => type === 'page' || type === 'worker')) {
    const {sessionId} = await session.send('Target.attachToTarget', {targetId, flatten: false});
    await call(sessionId, 'HeapProfiler.collectGarbage');
    const {usedSize, backingStorageSize = 0} = await call(sessionId, 'Runtime.getHeapUsage');
    bytes += usedSize + backingStorageSize;
  }
  await session.detach();
  return bytes;
}
