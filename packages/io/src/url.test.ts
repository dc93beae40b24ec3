import assert from 'node:assert/strict';
import {it} from 'node:test';
import {resolveUrl, withSuffix} from './url.ts';

const BASE = 'https://a.test/styles/light.json?key=1';

it('resolves a template against the file that names it, and keeps its tokens', () => {
  assert.equal(resolveUrl('../t/{z}/{x}/{-y}{ratio}.pbf', BASE), 'https://a.test/t/{z}/{x}/{-y}{ratio}.pbf');
  assert.equal(resolveUrl('//b.test/wms?b={bbox-epsg-3857}', BASE), 'https://b.test/wms?b={bbox-epsg-3857}');
});

it('resolves what follows pmtiles://', () => {
  assert.equal(resolveUrl('pmtiles://city.pmtiles', BASE), 'pmtiles://https://a.test/styles/city.pmtiles');
  assert.equal(resolveUrl('pmtiles://https://b.test/c', BASE), 'pmtiles://https://b.test/c');
});

it('leaves an absolute URL as it is written', () => {
  for (const url of ['https://{s}.b.test/{z}', 'data:,a b', 'custom://x']) assert.equal(resolveUrl(url, BASE), url);
});

it('names a relative URL that has nothing to be relative to', () => {
  assert.throws(() => resolveUrl('tiles.json', 'data:,{}'), {code: 'bad-url', message: /"tiles\.json"/});
});

it('puts a suffix before the query and the fragment', () => {
  assert.deepEqual(
    ['/s', '/s?key=a?b', '/s#x'].map(url => withSuffix(url, '@2x.png')),
    ['/s@2x.png', '/s@2x.png?key=a?b', '/s@2x.png#x'],
  );
});
