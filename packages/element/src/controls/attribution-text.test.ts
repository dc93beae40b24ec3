import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {readAttribution} from './attribution-text.ts';

it('keeps text and web links, and reads entities', () => {
  assert.deepEqual(
    readAttribution(`&copy; <A title="a>b" HREF='https://a.example/?x=1&amp;y=2'><b>A</b>&#66;</A> &#x43; < D`),
    [{text: '© '}, {text: 'AB', href: 'https://a.example/?x=1&y=2'}, {text: ' C < D'}],
  );
});

it('drops scripts, styles, comments, images and other links', () => {
  const html =
    '<script>run()</script><style>a{}</style><!-- x --><img src=x onerror=run()><a href="javascript:run()">Data</a>';
  assert.deepEqual(readAttribution(html), [{text: 'Data'}]);
});

it('is not fooled by href inside another attribute', () => {
  assert.deepEqual(readAttribution('<a title="href=https://a.example">A</a>'), [{text: 'A'}]);
});

it('never gives a link that is not http or https', () => {
  const pieces = ['<a ', 'href=', '"', "'", '>', '</a>', 'javascript:', 'https://', '&#106;', '&#x110000;', ' ', 'x'];
  fc.assert(
    fc.property(fc.string({unit: fc.constantFrom(...pieces), maxLength: 30, size: 'max'}), html =>
      readAttribution(html).every(({href}) => href === undefined || href.startsWith('https://')),
    ),
    {numRuns: 2000},
  );
});
