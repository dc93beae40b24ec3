// The test runner's side of test/browser/support/driver.js: real input, emulation and screenshots.

export function driver() {
  const devtools = new WeakMap();
  return {
    name: 'driver',
    async executeCommand({command, payload, session}) {
      if (command !== 'devtools' && command !== 'keyboard') return undefined;
      const page = session.browser.getPage(session.id);
      if (command === 'keyboard') return page.keyboard[payload.action](payload.key).then(() => true);
      if (!devtools.has(page)) devtools.set(page, await page.createCDPSession());
      return devtools.get(page).send(payload.method, payload.parameters);
    },
  };
}
