// Runs one step of a stage, and counts its tests.
import {spawn} from 'node:child_process';
import {randomUUID} from 'node:crypto';
import {once} from 'node:events';
import {readFile} from 'node:fs/promises';
import {constants, setPriority} from 'node:os';
import path from 'node:path';

/**
 * With `hold`, the step runs in the background: it gives way to other work, and `hold` takes what it prints.
 * Only tests count as passed. A step that fails without a failed test counts as one failure.
 */
export async function runStep(name, step, scratch, hold) {
  const print = hold ?? (text => process.stdout.write(text));
  const countsFile = path.join(scratch, `${randomUUID()}.json`);
  const startMs = performance.now();
  let status;
  print(`\n== ${name}\n`);
  try {
    const [command, ...args] = await step(countsFile);
    const child = spawn(command, args, {
      stdio: hold ? ['ignore', 'pipe', 'pipe'] : 'inherit',
      env: {...process.env, TEST_COUNTS: countsFile, TEST_SCRATCH: scratch},
      shell: command === 'npm' && process.platform === 'win32',
    });
    if (hold && child.pid) giveWay(child.pid);
    for (const stream of [child.stdout, child.stderr]) stream?.setEncoding('utf8').on('data', hold);
    [status] = await once(child, 'close');
  } catch (error) {
    print(`${error.message}\n`);
  }
  print(`== ${name} took ${Math.round((performance.now() - startMs) / 1000)} s\n`);
  const {passed = 0, failed = 0} = JSON.parse((await readFile(countsFile, 'utf8').catch(() => '')) || '{}');
  return {name, passed, failed: status === 0 ? failed : Math.max(1, failed)};
}

function giveWay(pid) {
  try {
    setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // Its priority is lower than that already, and only root may raise it.
  }
}
