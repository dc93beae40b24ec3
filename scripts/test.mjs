// Runs the usual stages, or `all`, or those named, and ends with one line of counts.
import {spawnSync} from 'node:child_process';
import {existsSync, mkdtempSync, readdirSync, readFileSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(path.join(tmpdir(), 'traffic-map-test-'));
const countsFile = path.join(scratch, 'counts.json');

function testsIn(...folders) {
  const files = folders.flatMap(folder =>
    readdirSync(path.join(root, folder), {recursive: true}).map(file => path.join(folder, file)),
  );
  return files.filter(file => /\.test\.(ts|mjs)$/.test(file) && !file.includes('node_modules')).sort();
}

const npmRun = script => ['npm', 'run', '--silent', script];
const nodeTest = (...args) => [
  process.execPath,
  '--test',
  ...['--test-reporter=spec', '--test-reporter-destination=stdout'],
  ...['--test-reporter=./scripts/count-reporter.mjs', `--test-reporter-destination=${countsFile}`],
  ...args,
];

const STAGES = {
  lint: npmRun('lint'),
  typecheck: npmRun('typecheck'),
  build: npmRun('build'),
  unit: nodeTest(
    '--import=tsx',
    '--import=./scripts/seed-fast-check.mjs',
    ...testsIn('packages', 'demo', 'test/bench'),
  ),
  browser: npmRun('test:browser'),
  package: nodeTest('--test-concurrency=1', ...testsIn('test/package')),
  docs: nodeTest('--import=tsx', ...testsIn('test/docs')),
  // This one needs the packages of examples/.
  bundlers: nodeTest('--test-concurrency=1', ...testsIn('test/bundlers')),
};

/** Only tests count as passed. A stage that fails without a failed test counts as one failure. */
function run(name) {
  console.log(`\n== ${name}`);
  rmSync(countsFile, {force: true});
  const [command, ...args] = STAGES[name];
  const {status} = spawnSync(command, args, {
    cwd: root,
    stdio: 'inherit',
    env: {...process.env, TEST_COUNTS: countsFile},
    shell: command === 'npm' && process.platform === 'win32',
  });
  const {passed = 0, failed = 0} = JSON.parse((existsSync(countsFile) && readFileSync(countsFile, 'utf8')) || '{}');
  return {name, passed, failed: status === 0 ? failed : Math.max(1, failed)};
}

const asked = process.argv.slice(2);
const all = Object.keys(STAGES);
const names = asked[0] === 'all' ? all : asked.length > 0 ? asked : all.filter(name => name !== 'bundlers');
const unknown = names.find(name => !Object.hasOwn(STAGES, name));
if (unknown) throw new Error(`There is no stage "${unknown}". The stages are ${Object.keys(STAGES).join(', ')}.`);

const results = names.map(run);
rmSync(scratch, {recursive: true});
const total = count => results.reduce((sum, result) => sum + result[count], 0);
const broken = results.filter(({failed}) => failed > 0).map(({name}) => name);
console.log(broken.length > 0 ? `\nFailed in: ${broken.join(', ')}` : '');
console.log(`${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = broken.length > 0 ? 1 : 0;
