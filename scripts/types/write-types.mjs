// Writes a declaration file for each entry, and custom-elements.json, beside the built scripts.
import path from 'node:path';
import {DeclarationFile} from './declaration-file.mjs';
import {commentOf, readDeclarations} from './declarations.mjs';
import {describeElements} from './describe-elements.mjs';
import {addElements, tagTypings} from './element-typings.mjs';
import {manifestOf} from './manifest.mjs';

const ELEMENTS = 'packages/element/src/elements.ts';

/** `libraries` are the sources of the entries that hold no elements. */
export async function writeTypes(root, out, libraries) {
  const entry = path.join(root, ELEMENTS);
  const write = (name, text) => out.write(name, String(text));
  const view = readDeclarations(root, [entry, ...libraries]);

  for (const source of libraries) {
    const file = new DeclarationFile(view);
    file.export(view.exportsOf(source));
    await write(`${path.basename(source, '.ts')}.d.ts`, file);
  }

  const file = new DeclarationFile(view);
  const exported = view.exportsOf(entry);
  for (const [name, symbol] of exported) if (name.endsWith('Element')) file.reserve(symbol, name);
  const elements = await describeElements(view, exported, path.join(out.path, 'elements.js'), node => file.print(node));
  const events = exported.get('MapEventDetails').declarations[0].members.map(member => ({
    name: member.name.text,
    description: commentOf(member).text || undefined,
    detail: file.print(member.type),
  }));
  addElements(file, elements);
  file.export(exported);
  await write('elements.d.ts', file);
  await write('custom-elements.json', JSON.stringify(manifestOf(elements, events), null, 1));
  for (const [entry, text] of Object.entries(tagTypings(elements))) await write(`${entry}.d.ts`, text);
  // What a bundler finds behind the entries that are only types.
  await write('types-only.js', 'export {};\n');
}
