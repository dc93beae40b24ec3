// Bundles the packages into dist/ (or the folder given): the page's entries, and the workers with the chunks they share.
// With --quick it leaves out what only bundlers and editors need.
import {readFile, rm, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {parseArgs} from 'node:util';
import {build} from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const {positionals, values: flags} = parseArgs({allowPositionals: true, options: {quick: {type: 'boolean'}}});
const outdir = path.resolve(positionals[0] ?? path.join(root, 'dist'));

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

/**
 * esbuild makes a chunk for each set of entries that share a module, which would be dozens of small downloads before
 * the first tile. Where every lazy module imports the workers' core, all of that core lands in one chunk.
 */
async function oneCoreChunk(entries) {
  const {metafile} = await bundle(entries, {write: false, metafile: true, minify: false, sourcemap: false});
  const imports = Object.values(metafile.inputs).flatMap(input => input.imports);
  const lazy = new Set(imports.filter(({kind}) => kind === 'dynamic-import').map(file => path.join(root, file.path)));
  const core = `import ${JSON.stringify(path.join(root, 'packages/element/src/workers/core.ts'))};`;
  return {
    name: 'one-core-chunk',
    setup(bundler) {
      bundler.onLoad({filter: /\.(ts|m?js)$/}, async file => {
        if (!lazy.has(file.path)) return undefined;
        return {
          contents: `${await readFile(file.path, 'utf8')}\n${core}`,
          loader: file.path.endsWith('.ts') ? 'ts' : 'js',
        };
      });
    },
  };
}

const bundle = (entries, options) =>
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
    plugins: [glsl],
    logLevel: 'warning',
    ...options,
  });

const page = {inject: ['scripts/dom-stand-ins.js']};
const commandLine = {
  entryPoints: ['packages/cli/src/cli.ts'],
  platform: 'node',
  splitting: false,
  define: {PACKAGE_VERSION: JSON.stringify(JSON.parse(await readFile(path.join(root, 'package.json'))).version)},
};
const libraries = ['packages/openlr/src/openlr.ts', 'packages/traffic/src/feeds/feeds.ts'];
const workers = ['workers/render-worker', 'workers/tile-worker'];

await rm(path.join(outdir, 'chunks'), {recursive: true, force: true});
// The page's entries are bundled one by one, so that the code that starts the workers stays in each, beside them.
await Promise.all([
  bundle(['traffic-map'], page),
  bundle(['elements'], page),
  bundle(workers, {plugins: [glsl, await oneCoreChunk(workers)]}),
  // Each stands alone, so that using the readers or the codec never loads code for drawing.
  bundle([], {entryPoints: libraries}),
  bundle(['workers/feed-worker']),
  bundle([], commandLine),
]);

/**
 * Vite wants each worker as one script, and up to version 7 refuses one that loads code later. So it gets a build of
 * its own, in which the render and tile workers share a script that holds everything and is downloaded once.
 */
async function bundleUnsplit() {
  const oneWorker = {
    name: 'one-worker',
    setup(bundler) {
      bundler.onLoad({filter: /start-worker\.ts$/}, async file => ({
        contents: (await readFile(file.path, 'utf8')).replace(/\.\/(render|tile)-worker\.js/g, './map-worker.js'),
        loader: 'ts',
      }));
    },
  };
  const options = {outdir: path.join(outdir, 'unsplit'), sourcemap: false};
  await rm(options.outdir, {recursive: true, force: true});
  await Promise.all([
    bundle(['elements'], {...options, ...page, plugins: [glsl, oneWorker]}),
    bundle(['workers/map-worker', 'workers/feed-worker'], {...options, splitting: false}),
  ]);
  const entry = "import {defineElements} from './elements.js';\nexport * from './elements.js';\ndefineElements();\n";
  await writeFile(path.join(options.outdir, 'traffic-map.js'), entry);
}

if (!flags.quick) {
  await bundleUnsplit();
  const {writeTypes} = await import('./types/write-types.mjs');
  await writeTypes(root, outdir, libraries);
}
