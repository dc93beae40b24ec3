// Each test file runs in a process of its own. Compiling its imports there takes far longer than most of the tests do,
// so all files are compiled beforehand, in one go.
import {readFile, rm} from 'node:fs/promises';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {build} from 'esbuild';

const asInTheTree = {
  name: 'as-in-the-tree',
  setup(bundler) {
    bundler.onResolve({filter: /^[@\w]/}, ({path: name, kind}) =>
      kind === 'entry-point' || /^@?traffic-map\//.test(name) ? undefined : {external: true},
    );
    bundler.onLoad({filter: /\.(ts|mjs)$/}, async file => {
      const source = await readFile(file.path, 'utf8');
      return {contents: source.replaceAll('import.meta.url', JSON.stringify(pathToFileURL(file.path))), loader: 'ts'};
    });
  },
};

/** Gives the paths of the bundles. `outdir` must lie in the project, so that they find its node_modules. */
export async function bundleTests(files, outdir) {
  await rm(outdir, {recursive: true, force: true});
  await build({
    absWorkingDir: process.cwd(),
    entryPoints: files,
    outbase: '.',
    outdir,
    bundle: true,
    platform: 'node',
    format: 'esm',
    sourcemap: 'linked',
    sourcesContent: false,
    loader: {'.glsl': 'text'},
    plugins: [asInTheTree],
    logLevel: 'warning',
  });
  return files.map(file => path.join(outdir, file.replace(/\.\w+$/, '.js')));
}
