import assert from 'node:assert/strict';
import {existsSync} from 'node:fs';
import path from 'node:path';
import {describe, it} from 'node:test';
import {inProject} from '../../demo/server/project-paths.ts';
import {PAGES, proseOf} from './pages.ts';

/** As GitHub makes them. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(page) {
  const withoutCode = proseOf(page).replace(/`[^`\n]*`/g, '');
  const targets = [...withoutCode.matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);
  return targets
    .filter(target => !/^[a-z]+:/.test(target))
    .map(target => {
      const [file, anchor] = target.split('#');
      return {target, anchor, file: file ? path.posix.join(path.posix.dirname(page), file) : page};
    });
}

describe('the manual', () => {
  for (const page of PAGES) {
    it(`links from ${page} only to files and headings that exist`, () => {
      const leadsNowhere = ({file, anchor}) =>
        !existsSync(inProject(file)) || (anchor && !anchorsOf(file).includes(anchor));
      assert.deepEqual(linksOf(page).filter(leadsNowhere), []);
    });

    it(`names in ${page} only files of the project that exist`, () => {
      const named = [...proseOf(page).matchAll(/`((?:packages|demo|test|scripts|docs)\/[\w./-]+)`/g)];
      assert.deepEqual(
        named.map(([, file]) => file).filter(file => !existsSync(inProject(file))),
        [],
      );
    });
  }
});
