// What each stage of the tests runs. A step gives its command, and is told the file to which that must write its counts.
import {readdirSync} from 'node:fs';
import {availableParallelism} from 'node:os';
import path from 'node:path';

const npmRun = script => () => ['npm', 'run', '--silent', script];

function testsIn(folder, {recursive = false} = {}) {
  const files = readdirSync(folder, {recursive}).map(file => path.join(folder, file));
  const tests = files.filter(file => /\.test\.(ts|mjs)$/.test(file) && !file.includes('node_modules')).sort();
  // Given no files, Node would run whatever it finds.
  if (tests.length === 0) throw new Error(`There are no tests in ${folder}.`);
  return tests;
}

const nodeTest = (countsFile, args) => [
  process.execPath,
  '--test',
  ...['--test-reporter=spec', '--test-reporter-destination=stdout'],
  ...['--test-reporter=./scripts/test/count-reporter.mjs', `--test-reporter-destination=${countsFile}`],
  ...args,
];

function oneByOne(folder, ...flags) {
  return countsFile => nodeTest(countsFile, ['--test-concurrency=1', ...flags, ...testsIn(folder)]);
}

async function unitTests(countsFile) {
  const {bundleTests} = await import('./bundle-tests.mjs');
  const files = ['packages', 'demo', 'test/bench'].flatMap(folder => testsIn(folder, {recursive: true}));
  return nodeTest(countsFile, [
    `--test-concurrency=${availableParallelism()}`,
    '--enable-source-maps',
    '--import=./scripts/test/seed-fast-check.mjs',
    ...(await bundleTests(files, '.cache/unit')),
  ]);
}

/** `first` runs before all else. `inNode` needs no browser, and ends before the same stage's `inBrowser` starts. */
export const STAGES = {
  lint: {inNode: npmRun('lint')},
  typecheck: {inNode: npmRun('typecheck')},
  build: {first: npmRun('build')},
  unit: {inNode: unitTests},
  browser: {inBrowser: npmRun('test:browser')},
  docs: {inBrowser: oneByOne('test/docs', '--import=tsx')},
  // This one needs the packages of examples/.
  bundlers: {inBrowser: oneByOne('test/bundlers')},
  package: {inNode: oneByOne('test/package/no-browser'), inBrowser: oneByOne('test/package')},
};
