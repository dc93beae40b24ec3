import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';

/** What a package has bundled into its own dist/ counts as a part of it. */
const PACKAGE_FOLDER = /^.*(?<!dist[\\/])node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/** The licences of the libraries that these bundled files come from, as one text. */
export function licencesOf(files) {
  const folders = new Set(files.flatMap(file => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const notices = [...folders].map(folder => {
    const read = name => readFileSync(path.join(folder, name), 'utf8');
    const {name, version, license, author} = JSON.parse(read('package.json'));
    const file = readdirSync(folder).find(each => /^licen[cs]e/i.test(each));
    const text = file ? read(file).trim() : [license, author?.name ?? author].filter(Boolean).join(', by ');
    return `${name} ${version}\n\n${text}\n`;
  });
  return [...new Set(notices)].sort().join(`\n${'-'.repeat(80)}\n\n`);
}
