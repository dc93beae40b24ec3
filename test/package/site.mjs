// Serves a folder on loopback, and shows a page of it in a browser.
import {readFile} from 'node:fs/promises';
import http from 'node:http';
import path from 'node:path';
import {after} from 'node:test';
import {chromium} from 'playwright-core';
import {PNG} from 'pngjs';
import {findChromium} from '../../scripts/find-chromium.mjs';

const TYPES = {'.js': 'text/javascript', '.html': 'text/html', '.json': 'application/json'};

let browser;
after(() => browser?.close());

/** `files` are served besides the folder, by path, and all with `headers`. `loaded` gains the folder's files. */
export async function serveFolder(folder, files = {}, headers = {}) {
  const loaded = new Set();
  const server = http.createServer(async (request, response) => {
    const name = new URL(request.url, 'http://127.0.0.1').pathname;
    const file = path.join(folder, name);
    const body = files[name] ?? (await readFile(file).catch(() => undefined));
    if (body === undefined) return response.writeHead(name === '/favicon.ico' ? 204 : 404).end();
    if (!(name in files)) loaded.add(file);
    response.writeHead(200, {'content-type': TYPES[path.extname(name)] ?? 'image/pbf', ...headers}).end(body);
  });
  await new Promise(listening => server.listen(0, '127.0.0.1', listening));
  return {url: `http://127.0.0.1:${server.address().port}`, loaded, close: () => server.close().closeAllConnections()};
}

/** Gives `use` a page at this URL once its first map is idle, and the list of the errors that the page logs. */
export async function withPage(url, use) {
  browser ??= await chromium.launch(await findChromium());
  const context = await browser.newContext({viewport: {width: 400, height: 500}});
  try {
    const page = await context.newPage();
    const errors = [];
    page.on('pageerror', error => errors.push(error.message));
    page.on('console', message => {
      if (message.type() === 'error' && !message.location().url.endsWith('/favicon.ico')) errors.push(message.text());
    });
    await page.goto(url);
    await page
      .locator('traffic-map:defined')
      .first()
      .evaluate(map => map.whenIdle());
    return await use(page, errors);
  } finally {
    await context.close();
  }
}

export async function colorAt(page, x, y) {
  const {data} = PNG.sync.read(await page.screenshot({clip: {x, y, width: 1, height: 1}}));
  return [...data.subarray(0, 3)];
}

/**
 * Opens /index.html and waits for its map.
 * Gives the colour at the map's centre, the errors that the page logged, and the folder's files that it loaded.
 */
export async function showMap(folder, files, headers) {
  const site = await serveFolder(folder, files, headers);
  try {
    return await withPage(`${site.url}/index.html`, async (page, errors) => ({
      color: await colorAt(page, 200, 200),
      errors,
      loaded: [...site.loaded],
    }));
  } finally {
    site.close();
  }
}
