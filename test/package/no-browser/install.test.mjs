import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {it} from 'node:test';
import {installedFrom, SOURCES} from '../installed.mjs';

const SCRIPT = `import 'traffic-map';
  import {defineElements, TrafficMapElement} from 'traffic-map/elements';
  defineElements();
  console.log(typeof TrafficMapElement, typeof HTMLElement, typeof customElements);`;

for (const source of Object.keys(SOURCES)) {
  it(`installed from ${source}, can be imported in Node, where it defines no DOM`, () => {
    const options = {cwd: installedFrom(source), encoding: 'utf8'};
    const printed = execFileSync(process.execPath, ['--input-type=module', '-e', SCRIPT], options);
    assert.equal(printed, 'function undefined undefined\n');
  });
}
