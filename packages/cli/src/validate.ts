import {fileURLToPath, pathToFileURL} from 'node:url';
import {STYLE_LIMIT} from '@traffic-map/io/limits';
import {MapError, type Problem, toProblem} from '@traffic-map/io/map-error';
import {isSceneObject, jsonOf} from '@traffic-map/style/dialect';
import {compileStyle} from '@traffic-map/style/json/compile-style';
import {compileScene} from '@traffic-map/style/rules/compile-scene';
import {Notes} from '@traffic-map/style/rules/notes';
import {loadScene} from '@traffic-map/style/scene/files/load-scene';
import {type Command, readArguments, UsageError} from './command.ts';
import {isUrl, readWhole} from './files.ts';
import {counted, printable} from './terminal.ts';

const help = `Usage: traffic-map validate FILE... [--strict]

Checks a style JSON or a YAML scene, from a file or URL, as the map would read it, and prints each
problem with its place. A scene's imports are read too; tiles, sprites and fonts are not.

  --strict  Exit with 1 for warnings as well

Exits with 0 if there is no error, with 1 if there is, and with 2 if the command line is wrong.
`;

interface Findings {
  errors: Problem[];
  warnings: Problem[];
}

async function run(args: string[]): Promise<number> {
  const {values, positionals} = readArguments(args, {strict: {type: 'boolean'}});
  if (positionals.length === 0) throw new UsageError('give a FILE to check');
  let failed = false;
  for (const name of positionals) {
    const {errors, warnings} = await check(name).catch(error => ({
      errors: [toProblem(error, 'bad-style')],
      warnings: [],
    }));
    const lines = [
      ...errors.map(({message}) => `error: ${message}`),
      ...warnings.map(({message}) => `warning: ${message}`),
      `${counted(errors.length, 'error')}, ${counted(warnings.length, 'warning')}`,
    ];
    process.stdout.write(lines.map(line => `${printable(`${name}: ${line}`)}\n`).join(''));
    failed ||= errors.length > 0 || (values.strict === true && warnings.length > 0);
  }
  return failed ? 1 : 0;
}

async function check(name: string): Promise<Findings> {
  const bytes = await readWhole(name, STYLE_LIMIT);
  const url = isUrl(name) ? name : pathToFileURL(name).href;
  const json = jsonOf(bytes, url);
  if (json !== undefined && !isSceneObject(json)) return compileStyle(json, url);

  const {scene, errors, warnings} = await loadScene({bytes}, url, imported => {
    if (!imported.startsWith('file:')) return readWhole(imported, STYLE_LIMIT);
    if (isUrl(name)) throw new MapError('bad-url', 'a scene from the web cannot import a local file');
    return readWhole(fileURLToPath(imported), STYLE_LIMIT);
  });
  const notes = new Notes();
  await compileScene(scene, url, notes);
  for (const {level, problem} of notes.all) (level === 'error' ? errors : warnings).push(problem);
  return {errors, warnings};
}

export const validate: Command = {help, run};
