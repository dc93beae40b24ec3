// Bundles the packages into dist/ (or the folder given): the page's entries, the workers, and the code they load later.
// With --quick it leaves out what only bundlers and editors need.
import {readFile} from 'node:fs/promises';
import path from 'node:path';
import {parseArgs} from 'node:util';
import {build} from 'rolldown';
import {PAGE_CHUNKS, WORKER_CHUNKS} from './build/chunks.mjs';
import {inlineRuntime} from './build/inline-runtime.mjs';
import {licencesOf} from './build/licences.mjs';
import {OutFolder} from './build/out-folder.mjs';
import {root, source} from './build/source.mjs';
import {glsl, propertyRulesOnly} from './build/trim-sources.mjs';

const {positionals, values: flags} = parseArgs({allowPositionals: true, options: {quick: {type: 'boolean'}}});
const out = new OutFolder(path.resolve(positionals[0] ?? path.join(root, 'dist')));
const {version} = JSON.parse(await readFile(path.join(root, 'package.json')));

const PAGE_ENTRIES = ['element/traffic-map', 'element/elements'].map(source);
const LIBRARIES = ['openlr/openlr', 'traffic/feeds/feeds'].map(source);

const bundled = [];

async function bundle(input, {folder = '', plugins = [], output, ...options} = {}) {
  const {output: files} = await build({
    cwd: root,
    input,
    write: false,
    tsconfig: false,
    ...options,
    plugins: [glsl, inlineRuntime, ...plugins],
    transform: {target: 'es2022', ...options.transform},
    output: {
      dir: path.join(out.path, folder),
      chunkFileNames: ({name}) => (name === 'render-worker' ? '[name].js' : 'chunks/[name]-[hash].js'),
      charset: 'ascii',
      minify: true,
      sourcemap: !folder,
      comments: false,
      ...output,
    },
  });
  for (const file of files) await out.write(path.join(folder, file.fileName), file.code ?? file.source);
  bundled.push(...files.flatMap(file => file.moduleIds ?? []));
}

const standIns = path.join(root, 'scripts/build/dom-stand-ins.js');
const inject = Object.fromEntries(['HTMLElement', 'document', 'CSSStyleSheet'].map(name => [name, [standIns, name]]));
const page = {transform: {inject}, output: {codeSplitting: PAGE_CHUNKS}};

await Promise.all([
  bundle(PAGE_ENTRIES, page),
  // The tile worker imports the render worker, so this writes both.
  bundle(source('element/workers/tile-worker'), {plugins: [propertyRulesOnly], output: {codeSplitting: WORKER_CHUNKS}}),
  bundle(source('element/workers/feed-worker')),
  // These stand apart, so that using the readers or the codec never loads code for drawing.
  bundle(LIBRARIES),
  bundle(source('cli/cli'), {
    platform: 'node',
    transform: {define: {PACKAGE_VERSION: JSON.stringify(version)}},
    output: {codeSplitting: false},
  }),
]);

/**
 * Vite wants each worker as one script, and up to version 7 refuses one that loads code later. So it gets a build of
 * its own, in which the render and tile workers share a script that holds everything and is downloaded once.
 */
function bundleUnsplit() {
  const oneWorker = {
    name: 'one-worker',
    transform: {
      filter: {id: /start-worker\.ts$/},
      handler: code => code.replace('/tile-worker.js', '/render-worker.js'),
    },
  };
  const whole = {folder: 'unsplit', plugins: [propertyRulesOnly], output: {codeSplitting: false}};
  return Promise.all([
    bundle(PAGE_ENTRIES, {...page, folder: 'unsplit', plugins: [oneWorker]}),
    bundle(source('element/workers/render-worker'), whole),
    bundle(source('element/workers/feed-worker'), whole),
  ]);
}

if (!flags.quick) {
  await bundleUnsplit();
  const {writeTypes} = await import('./types/write-types.mjs');
  await writeTypes(root, out, LIBRARIES);
}
await out.write('LICENSES.txt', licencesOf(bundled));
await out.sweep();
