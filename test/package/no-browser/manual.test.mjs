import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {it} from 'node:test';
import {currentPage, PAGE, readElements} from '../../../scripts/reference-tables.mjs';

const page = readFileSync(PAGE, 'utf8');

it('has current tables in docs/elements.md', async () => {
  assert.ok(page === (await currentPage()), 'The comments in the source have changed. Run `npm run docs`.');
});

it('has a table for every element, and describes all that the map itself offers', async () => {
  const elements = await readElements();
  for (const {tagName} of elements) assert.ok(page.includes(`<!-- attributes of ${tagName} -->`), tagName);
  const {members, events} = elements.find(({tagName}) => tagName === 'traffic-map');
  assert.deepEqual(
    [...members, ...events].filter(({description}) => !description),
    [],
  );
});
