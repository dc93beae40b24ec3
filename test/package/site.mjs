// Serves a folder on loopback, and shows a page of it in a browser.
import {readFile} from 'node:fs/promises';
import http from 'node:http';
import path from 'node:path';
import {chromium} from 'playwright-core';
import {PNG} from 'pngjs';
import {findChromium} from '../../scripts/find-chromium.mjs';

const TYPES = {'.js': 'text/javascript', '.html': 'text/html', '.json': 'application/json'};

/**
 * Opens /index.html and waits for its map. `files` are served besides the folder, by path, and all with `headers`.
 * Gives the colour at the map's centre, the errors that the page logged, and the folder's files that it loaded.
 */
export async function showMap(folder, files, headers = {}) {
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
  const browser = await chromium.launch(await findChromium());
  try {
    const page = await browser.newPage({viewport: {width: 400, height: 400}});
    const errors = [];
    page.on('pageerror', error => errors.push(error.message));
    page.on('console', message => message.type() === 'error' && errors.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
    await page.evaluate(() => document.querySelector('traffic-map').whenIdle());
    const {data} = PNG.sync.read(await page.screenshot({clip: {x: 200, y: 200, width: 1, height: 1}}));
    return {color: [...data.subarray(0, 3)], errors, loaded: [...loaded]};
  } finally {
    await browser.close();
    server.close();
  }
}
