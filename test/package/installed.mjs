// Projects that have installed the package with npm, as a user would.
import {execFileSync} from 'node:child_process';
import {cpSync, existsSync, mkdirSync, readdirSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {root} from './packed.mjs';
import {scratchFolder} from './scratch.mjs';

const NOT_COMMITTED = /(^|[\\/])(node_modules|dist|\.cache|\.git)$/;

// Installing is slow, so the test files of one `npm test` share their projects.
const scratch = process.env.TEST_SCRATCH ?? scratchFolder();

// The settings of the npm that runs the tests, and of a git hook, would point these commands back at this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(GIT_|npm_config_local_prefix$)/.test(name)),
);
const run = (cwd, command, ...args) => execFileSync(command, args, {cwd, env, stdio: 'pipe'});

function packed() {
  run(root, 'npm', 'pack', '--pack-destination', scratch);
  const tarball = readdirSync(scratch).find(file => file.endsWith('.tgz'));
  return path.join(scratch, tarball);
}

/** A repository of its own with the sources as they are now, so that the test needs no history and no commit. */
function gitUrl() {
  const repository = scratchFolder();
  cpSync(root, repository, {recursive: true, filter: file => !NOT_COMMITTED.test(path.relative(root, file))});
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '--all');
  const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgsign=false'];
  run(repository, 'git', ...settings.flatMap(setting => ['-c', setting]), 'commit', '--message=Sources');
  return `git+${pathToFileURL(repository)}`;
}

export const SOURCES = {tarball: packed, git: gitUrl};

/** Gives the folder of a project that has the package from one of `SOURCES`. */
export function installedFrom(source) {
  const project = path.join(scratch, source);
  if (existsSync(path.join(project, 'package-lock.json'))) return project;
  mkdirSync(project, {recursive: true});
  writeFileSync(path.join(project, 'package.json'), '{"private": true}');
  // The tools that a git install builds with are in npm's cache since this project's own install.
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', SOURCES[source]());
  return project;
}
