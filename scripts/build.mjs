// Bundles the packages into dist/ (or the folder given): the page's entries, and the workers with the chunks they share.
import {readFile, rm} from 'node:fs/promises';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {build} from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = path.resolve(process.argv[2] ?? path.join(root, 'dist'));

/** Shaders ship without comments and indentation. Line ends stay, for the preprocessor. */
const glsl = {
  name: 'glsl',
  setup(bundler) {
    bundler.onLoad({filter: /\.glsl$/}, async file => {
      const lines = (await readFile(file.path, 'utf8')).split('\n').map(line => line.replace(/\/\/.*/, '').trim());
      return {contents: lines.filter(Boolean).join('\n') + '\n', loader: 'text'};
    });
  },
};

const bundle = (entries, inject = []) =>
  build({
    absWorkingDir: root,
    entryPoints: entries.map(name => `packages/element/src/${name}.ts`),
    entryNames: '[name]',
    chunkNames: 'chunks/[name]-[hash]',
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    sourcemap: 'linked',
    legalComments: 'linked',
    inject,
    plugins: [glsl],
    logLevel: 'warning',
  });

await rm(path.join(outdir, 'chunks'), {recursive: true, force: true});
// The page's entries are bundled one by one, so that each is a single file beside the workers that it starts.
await Promise.all([
  bundle(['traffic-map'], ['scripts/dom-stand-ins.js']),
  bundle(['elements'], ['scripts/dom-stand-ins.js']),
  bundle(['workers/render-worker', 'workers/tile-worker']),
]);
