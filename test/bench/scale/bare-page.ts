/**
 * A page that Playwright does not watch. It would have DevTools keep a copy of each download, which for 7 MB stops
 * the main thread for longer than the map may.
 */
import type {Browser} from 'playwright-core';
import {VIEWPORT} from '../scenario.ts';
import {attachTo} from '../target-session.ts';

interface Evaluated {
  exceptionDetails?: {text: string; exception?: {description?: string}};
}

export async function openBarePage(browser: Browser, url: string) {
  const session = await browser.newBrowserCDPSession();
  const {browserContextId} = await session.send('Target.createBrowserContext');
  const {targetId} = await session.send('Target.createTarget', {url: 'about:blank', browserContextId});
  const call = await attachTo(session, targetId);
  await call('Emulation.setDeviceMetricsOverride', {...VIEWPORT, deviceScaleFactor: 1, mobile: false});
  await call('Emulation.setEmulatedMedia', {features: [{name: 'prefers-reduced-motion', value: 'reduce'}]});
  await call('Emulation.setFocusEmulationEnabled', {enabled: true});
  // Otherwise the workers answer no questions about their heaps.
  await call('Target.setAutoAttach', {autoAttach: true, waitForDebuggerOnStart: false});
  await call('Page.navigate', {url});

  async function run(expression: string) {
    const {exceptionDetails: fault} = await call<Evaluated>('Runtime.evaluate', {expression, awaitPromise: true});
    if (fault) throw new Error(fault.exception?.description ?? fault.text);
  }
  await run('document.readyState === "complete" || new Promise(loaded => addEventListener("load", loaded))');

  return {
    run,
    /** A PNG, once all that has been drawn is on screen. */
    async picture(size = VIEWPORT): Promise<Buffer> {
      const {data} = await call<{data: string}>('Page.captureScreenshot', {clip: {x: 0, y: 0, ...size, scale: 1}});
      return Buffer.from(data, 'base64');
    },
    close: () => session.send('Target.disposeBrowserContext', {browserContextId}),
  };
}
