// Runs the usual stages, or `all`, or those named, and ends with one line of counts.
// One browser runs at a time, and often waits. So the steps that need none run beside it.
import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {runStep} from './test/run-step.mjs';
import {STAGES} from './test/stages.mjs';

const asked = process.argv.slice(2);
const all = Object.keys(STAGES);
const names = asked[0] === 'all' ? all : asked.length > 0 ? asked : all.filter(name => name !== 'bundlers');
const unknown = names.find(name => !Object.hasOwn(STAGES, name));
if (unknown) throw new Error(`There is no stage "${unknown}". The stages are ${all.join(', ')}.`);

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const scratch = mkdtempSync(path.join(tmpdir(), 'traffic-map-test-'));
const stagesWith = kind => names.filter(name => STAGES[name][kind]);
const results = [];
/** What the steps in the background have printed, and is not shown yet. */
let held = '';

async function run(name, kind, hold) {
  results.push(await runStep(name, STAGES[name][kind], scratch, hold));
}

async function runInBackground(name) {
  let printed = '';
  await run(name, 'inNode', text => (printed += text));
  held += printed;
}

function showHeld() {
  process.stdout.write(held);
  held = '';
}

for (const name of stagesWith('first')) await run(name, 'first');

const hasBrowser = stagesWith('inBrowser').length > 0;
const endsInNode = new Map();
let lastInNode = Promise.resolve();
for (const name of stagesWith('inNode')) {
  lastInNode = lastInNode.then(() => (hasBrowser ? runInBackground(name) : run(name, 'inNode')));
  endsInNode.set(name, lastInNode);
}
for (const name of stagesWith('inBrowser')) {
  await endsInNode.get(name);
  showHeld();
  await run(name, 'inBrowser');
}
await lastInNode;
showHeld();

rmSync(scratch, {recursive: true});
const total = count => results.reduce((sum, result) => sum + result[count], 0);
const broken = new Set(results.filter(({failed}) => failed > 0).map(({name}) => name));
console.log(broken.size > 0 ? `\nFailed in: ${[...broken].join(', ')}` : '');
console.log(`${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = broken.size > 0 ? 1 : 0;
