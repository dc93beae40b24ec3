// A project that has the package, and finds its tools among those of examples/.
import {existsSync, mkdirSync, writeFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {root, unpackInto} from '../package/packed.mjs';
import {scratchFolder} from '../package/scratch.mjs';

export const examples = path.join(root, 'examples');
if (!existsSync(path.join(examples, 'node_modules'))) throw new Error('Run `npm ci --prefix examples` first.');

export const toolPath = createRequire(path.join(examples, 'package.json')).resolve;
export const tool = name => import(pathToFileURL(toolPath(name)));

export function createProject(files = {}) {
  const project = scratchFolder(path.join(examples, '.cache'));
  unpackInto(project);
  for (const [name, body] of Object.entries({'package.json': '{"type": "module"}', ...files})) {
    mkdirSync(path.dirname(path.join(project, name)), {recursive: true});
    writeFileSync(path.join(project, name), body);
  }
  return project;
}
