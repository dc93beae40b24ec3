/** The manual's Markdown files, and what they hold. */
import {readdirSync, readFileSync} from 'node:fs';
import {inProject} from '../../demo/server/project-paths.ts';

const FENCED = /^( *)```(\w*)\n([^]*?)^\1```$/gm;

export interface CodeBlock {
  /** `FILE:LINE` */
  place: string;
  language: string;
  code: string;
}

export const PAGES = [
  'README.md',
  ...readdirSync(inProject('docs'))
    .filter(name => name.endsWith('.md'))
    .map(name => `docs/${name}`),
];

const textOf = (page: string) => readFileSync(inProject(page), 'utf8').replaceAll('\r\n', '\n');

export function codeBlocksOf(page: string): CodeBlock[] {
  const text = textOf(page);
  return [...text.matchAll(FENCED)].map(({2: language, 3: code, index}) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  }));
}

export function proseOf(page: string): string {
  return textOf(page).replace(FENCED, '');
}
