import assert from 'node:assert/strict';
import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {describe, it} from 'node:test';
import {promisify} from 'node:util';
import {serveFolder} from '../package/site.mjs';
import {expectWholeMap, wholeMap} from '../package/whole-map.mjs';
import {createProject, tool} from './project.mjs';

const STRICT = {'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'"};
const MAIN = {'main.js': "import 'traffic-map';"};

async function expectServed(test, ...site) {
  const {url, close} = await serveFolder(...site);
  test.after(close);
  await expectWholeMap(url);
}

for (const name of ['vite', 'vite-7']) {
  describe(`${name}, with no settings`, {timeout: 120_000}, () => {
    const {'/index.html': page, ...data} = wholeMap('<script type="module" src="/main.js"></script>');
    const inPublic = Object.entries(data).map(([file, body]) => [`public${file}`, body]);
    const root = createProject({...MAIN, 'index.html': page, ...Object.fromEntries(inPublic)});
    const config = {root, configFile: false, logLevel: 'error'};

    it('serves a whole map while developing', async test => {
      const server = await (await tool(name)).createServer({...config, server: {host: '127.0.0.1', port: 0}});
      test.after(() => server.close());
      await server.listen();
      await expectWholeMap(`http://127.0.0.1:${server.httpServer.address().port}`);
    });

    it('builds one that works under a strict policy', async test => {
      await (await tool(name)).build(config);
      await expectServed(test, path.join(root, 'dist'), {}, STRICT);
    });
  });
}

describe('webpack', {timeout: 120_000}, () => {
  async function bundle(options) {
    const context = createProject(MAIN);
    const dist = path.join(context, 'dist');
    const {default: webpack} = await tool('webpack');
    // Minifying again takes most of the time, and changes no address.
    const config = {
      context,
      entry: './main.js',
      mode: 'production',
      optimization: {minimize: false},
      performance: false,
    };
    const stats = await promisify(webpack)({...config, output: {path: dist, ...options}});
    const {errors, warnings} = stats.toJson('errors-warnings');
    assert.deepEqual([...errors, ...warnings], []);
    assert.ok(!readFileSync(path.join(dist, 'main.js'), 'utf8').includes(context), 'it holds a path of this machine');
    return dist;
  }

  it('builds a whole map with no settings', async test => {
    const policy = {'content-security-policy': "default-src 'self'"};
    await expectServed(test, await bundle(), wholeMap('<script defer src="/main.js"></script>'), policy);
  });

  it('builds one whose scripts lie on another origin', async test => {
    const scripts = {};
    const cdn = await serveFolder(createProject(), scripts, {'access-control-allow-origin': '*'});
    test.after(cdn.close);
    const dist = await bundle({publicPath: `${cdn.url}/`});
    for (const file of readdirSync(dist)) scripts[`/${file}`] = readFileSync(path.join(dist, file));
    await expectServed(test, createProject(), wholeMap(`<script defer src="${cdn.url}/main.js"></script>`));
  });
});
