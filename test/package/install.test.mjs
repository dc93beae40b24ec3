import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {after, before, describe, it} from 'node:test';
import {fileURLToPath, pathToFileURL} from 'node:url';
import {GREEN, greenMap} from './green-map.mjs';
import {showMap} from './site.mjs';

const NOT_COMMITTED = /(^|[\\/])(node_modules|dist|\.cache|\.git)$/;
const root = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(path.join(tmpdir(), 'traffic-map-install-'));

// The settings of the npm that runs the tests, and of a git hook, would point these commands back at this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(GIT_|npm_config_local_prefix$)/.test(name)),
);
const run = (cwd, command, ...args) => execFileSync(command, args, {cwd, env, encoding: 'utf8', stdio: 'pipe'});

function packed() {
  run(root, 'npm', 'pack', '--pack-destination', scratch);
  return path.join(
    scratch,
    readdirSync(scratch).find(file => file.endsWith('.tgz')),
  );
}

/** A repository of its own with the sources as they are now, so that the test needs no history and no commit. */
function gitUrl() {
  const repository = path.join(scratch, 'repository');
  cpSync(root, repository, {recursive: true, filter: file => !NOT_COMMITTED.test(path.relative(root, file))});
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '--all');
  const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgsign=false'];
  run(repository, 'git', ...settings.flatMap(setting => ['-c', setting]), 'commit', '--message=Sources');
  return `git+${pathToFileURL(repository)}`;
}

after(() => rmSync(scratch, {recursive: true}));

for (const [name, source] of Object.entries({tarball: packed, git: gitUrl})) {
  describe(`installed from ${name}`, {timeout: 300_000}, () => {
    const project = path.join(scratch, name);

    before(() => {
      mkdirSync(project);
      writeFileSync(path.join(project, 'package.json'), '{"private": true}');
      // The tools that a git install builds with are in npm's cache since this project's own install.
      run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source());
    });

    it('draws a map', async () => {
      const {color, errors} = await showMap(project, greenMap('/node_modules/traffic-map/dist/traffic-map.js'));
      assert.deepEqual({color, errors}, {color: GREEN, errors: []});
    });

    it('can be imported in Node, where it defines no DOM', () => {
      const script = `import 'traffic-map';
        import {defineElements, TrafficMapElement} from 'traffic-map/elements';
        defineElements();
        console.log(typeof TrafficMapElement, typeof HTMLElement, typeof customElements);`;
      assert.equal(
        run(project, process.execPath, '--input-type=module', '-e', script),
        'function undefined undefined\n',
      );
    });
  });
}
