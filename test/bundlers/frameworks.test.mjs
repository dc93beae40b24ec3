import assert from 'node:assert/strict';
import {spawnSync} from 'node:child_process';
import {cpSync, readdirSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {after, before, describe, it} from 'node:test';
import {setTimeout as sleep} from 'node:timers/promises';
import {serveFolder, withPage} from '../package/site.mjs';
import {createProject, examples, tool, toolPath} from './project.mjs';

const START = '52.3730, 4.8930 at zoom 13.0';

const root = createProject();
for (const name of readdirSync(examples).filter(name => !/^(node_modules|dist|\.cache|package.*)$/.test(name))) {
  cpSync(path.join(examples, name), path.join(root, name), {recursive: true});
}

/** What the map has drawn and told, once it is idle. */
const stateOf = page =>
  page.evaluate(async () => {
    const map = document.querySelector('traffic-map');
    await map.whenIdle();
    const features = await map.queryRenderedFeatures();
    const places = new Set(features.map(({geometry}) => geometry.coordinates.map(value => value.toFixed(3)).join()));
    return {zoom: map.zoom, changes: window.changes, markers: places.size};
  });

describe('the example', {timeout: 180_000}, () => {
  let site;
  before(async () => {
    await (await tool('vite')).build({root, logLevel: 'error'});
    site = await serveFolder(path.join(root, 'dist'));
  });
  after(() => site?.close());

  for (const framework of ['react', 'vue', 'svelte']) {
    it(`for ${framework} binds the camera both ways with no loop, and draws markers from a list`, () =>
      withPage(`${site.url}/${framework}/index.html`, async (page, errors) => {
        await page.evaluate(() => {
          window.changes = [];
          addEventListener('change', ({detail}) => window.changes.push(detail.cause));
        });
        assert.deepEqual(await stateOf(page), {zoom: 13, changes: [], markers: 2});

        await page.getByRole('button', {name: 'Zoom out'}).click();
        await page.getByText('at zoom 12.0').waitFor();
        await page.getByText('Go back').click();
        await page.getByText(START).waitFor();
        await sleep(300);
        assert.deepEqual(await stateOf(page), {zoom: 13, changes: ['user', 'script'], markers: 2});

        await page.getByText('Remove a marker').click();
        assert.equal((await stateOf(page)).markers, 1);
        await page.getByText('Add a marker').click();
        assert.equal((await stateOf(page)).markers, 2);
        assert.deepEqual(errors, []);
      }));
  }

  it('renders on a server, in each framework', async test => {
    const server = await (
      await tool('vite')
    ).createServer({root, logLevel: 'error', server: {middlewareMode: true, ws: false}});
    test.after(() => server.close());
    writeFileSync(
      path.join(root, 'server.js'),
      `import {createElement} from 'react';
      import {renderToString} from 'react-dom/server';
      import {render} from 'svelte/server';
      import {createSSRApp} from 'vue';
      import * as vue from 'vue/server-renderer';
      import {App} from './react/app.tsx';
      import SvelteApp from './svelte/app.svelte';
      import VueApp from './vue/app.vue';
      export default [renderToString(createElement(App)), await vue.renderToString(createSSRApp(VueApp)), render(SvelteApp).body];`,
    );
    const {default: pages} = await server.ssrLoadModule('/server.js');
    for (const html of pages) assert.match(html, /<traffic-map[^]*<incident-marker[^]*Centraal/);
  });

  it('passes the type check, which finds mistakes in JSX, in Vue templates and in Svelte props', () => {
    const samples = {
      'mistake-1.tsx': 'export default <traffic-map zoom={true} />;',
      'mistake-2.tsx': 'export default <traffic-map onmap-error={event => event.detail.zoom} />;',
      'mistake-3.vue': '<script setup lang="ts"></script><template><traffic-map :zoom="true" /></template>',
      'mistake-4.vue':
        '<script setup lang="ts"></script><template><traffic-map @map-error="event => event.detail.zoom" /></template>',
      'right.ts': `import type {SvelteHTMLElements} from 'svelte/elements';
        export const right: SvelteHTMLElements['traffic-map'] = {'onmap-error': event => event.detail.code};`,
      'mistake-5.ts': `import type {SvelteHTMLElements} from 'svelte/elements';
        export const wrong: SvelteHTMLElements['traffic-map'] = {zoom: true};`,
    };
    for (const [name, text] of Object.entries(samples)) writeFileSync(path.join(root, name), text);
    const {stdout} = spawnSync(process.execPath, [toolPath('vue-tsc/bin/vue-tsc.js')], {cwd: root, encoding: 'utf8'});
    const faulted = stdout.match(/^\S[^(]*/gm);
    assert.deepEqual(
      faulted,
      Object.keys(samples).filter(name => name !== 'right.ts'),
      stdout,
    );
  });
});
