// Fills the tables of docs/elements.md from custom-elements.json. A comment such as `<!-- attributes of TAG -->` says
// what the table under it holds. Run as a script, it rewrites the page.
import {readFile, writeFile} from 'node:fs/promises';
import {fileURLToPath} from 'node:url';
import {format, resolveConfig} from 'prettier';

export const PAGE = fileURLToPath(new URL('../docs/elements.md', import.meta.url));
const MANIFEST = new URL('../dist/custom-elements.json', import.meta.url);

const code = text => `\`${text}\``;
const signature = ({name, parameters}) =>
  parameters ? `${name}(${parameters.map(each => each.name).join(', ')})` : name;
const named = list => list.map(({name, description}) => [name, description]);

/** Each gives the headings and the rows. What an element has in common with `<map-layer>` is listed only there. */
const TABLES = {
  attributes(element, layer) {
    const isShared = ({name, description}) =>
      element !== layer && layer.attributes.some(each => each.name === name && each.description === description);
    const own = element.attributes.filter(attribute => attribute.description && !isShared(attribute));
    return [['Attribute', 'Default', 'Meaning'], own.map(each => [each.name, each.default, each.description])];
  },
  members({members, attributes}) {
    const own = members.filter(({name}) => !attributes.some(({fieldName}) => fieldName === name));
    return [['Member', 'Meaning'], own.map(member => [signature(member), member.description])];
  },
  events: ({events}) => [['Event', 'When, and `detail`'], named(events)],
  slots: ({slots}) => [['Slot', 'Place'], named(slots)],
  parts: ({cssParts}) => [['Part', 'What'], named(cssParts)],
  properties: ({cssProperties}) => [['Property', 'Sets'], named(cssProperties)],
};

/** Rows that say the same are joined, and a column that says nothing is left out. */
function markdown([headings, rows]) {
  const joined = new Map();
  for (const [name, ...cells] of rows) {
    const key = JSON.stringify(cells);
    joined.set(key, [joined.has(key) ? `${joined.get(key)[0]}, ${code(name)}` : code(name), ...cells]);
  }
  const isUsed = (_cell, column) => rows.some(row => row[column]);
  const line = cells =>
    `| ${cells
      .filter(isUsed)
      .map((cell = '') => cell.replaceAll('|', '\\|'))
      .join(' | ')} |\n`;
  return [headings, headings.map(() => '-'), ...joined.values()].map(line).join('');
}

export async function readElements() {
  return JSON.parse(await readFile(MANIFEST, 'utf8')).modules[0].declarations;
}

export async function currentPage() {
  const elements = new Map((await readElements()).map(element => [element.tagName, element]));
  const page = (await readFile(PAGE, 'utf8')).replace(
    /(<!-- (\w+) of ([\w-]+) -->)\n+(\|.*\n)*/g,
    (_old, comment, kind, tag) =>
      `${comment}\n\n${markdown(TABLES[kind](elements.get(tag), elements.get('map-layer')))}\n`,
  );
  return format(page, {...(await resolveConfig(PAGE)), filepath: PAGE});
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await writeFile(PAGE, await currentPage());
