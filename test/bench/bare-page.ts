/**
 * A page that Playwright does not watch. It would have DevTools keep a copy of each download, which shows as the map's
 * memory, and for 7 MB as a long task.
 */
import type {Browser} from 'playwright-core';
import {VIEWPORT} from './scenario.ts';
import {attachTo, type Call} from './target-session.ts';

interface Evaluated<Value> {
  result: {value: Value};
  exceptionDetails?: {text: string; exception?: {description?: string}};
}

export async function openBarePage(browser: Browser, url: string, motion: 'reduce' | 'no-preference') {
  const session = await browser.newBrowserCDPSession();
  const {browserContextId} = await session.send('Target.createBrowserContext');
  const {targetId} = await session.send('Target.createTarget', {url: 'about:blank', browserContextId});
  const call = await attachTo(session, targetId);
  await call('Emulation.setDeviceMetricsOverride', {...VIEWPORT, deviceScaleFactor: 1, mobile: false});
  await call('Emulation.setEmulatedMedia', {features: [{name: 'prefers-reduced-motion', value: motion}]});
  await call('Emulation.setFocusEmulationEnabled', {enabled: true});
  // Otherwise the workers answer no questions about their heaps.
  await call('Target.setAutoAttach', {autoAttach: true, waitForDebuggerOnStart: false});
  await call('Page.navigate', {url});

  const run = (expression: string) => evaluate<undefined>(call, `Promise.resolve(${expression}).then(() => {})`);
  await run('document.readyState === "complete" || new Promise(loaded => addEventListener("load", loaded))');

  let renderWorker: Call | undefined;
  return {
    run,
    async askRenderWorker<Value>(expression: string): Promise<Value> {
      const {targetInfos} = await session.send('Target.getTargets');
      const worker = targetInfos.find(({url}) => url.endsWith('/render-worker.js'));
      if (!worker) throw new Error('The page has no render worker.');
      return evaluate((renderWorker ??= await attachTo(session, worker.targetId)), expression);
    },
    /** A PNG, once all that has been drawn is on screen. */
    async picture(size = VIEWPORT): Promise<Buffer> {
      const {data} = await call<{data: string}>('Page.captureScreenshot', {clip: {x: 0, y: 0, ...size, scale: 1}});
      return Buffer.from(data, 'base64');
    },
    close: () => session.send('Target.disposeBrowserContext', {browserContextId}),
  };
}

async function evaluate<Value>(call: Call, expression: string): Promise<Value> {
  const params = {expression, awaitPromise: true, returnByValue: true};
  const {result, exceptionDetails: fault} = await call<Evaluated<Value>>('Runtime.evaluate', params);
  if (fault) throw new Error(fault.exception?.description ?? fault.text);
  return result.value;
}
