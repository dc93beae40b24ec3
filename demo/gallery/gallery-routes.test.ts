import assert from 'node:assert/strict';
import {it} from 'node:test';
import {MONTEVIDEO} from '../cities.ts';
import {loadCities} from '../server/load-cities.ts';
import {EXAMPLES} from './examples.ts';
import {galleryRoutes} from './gallery-routes.ts';

const [route] = galleryRoutes(await loadCities([MONTEVIDEO]));
const textAt = async path =>
  String((await route({method: 'GET', url: new URL(path, 'http://127.0.0.1'), headers: {}})).body);

it('shows each example both as a map and as the same text in its editor', async () => {
  const links = /aria-label="Examples">(.*?)<\/nav>/s.exec(await textAt('/gallery'))[1].match(/\/gallery[^"]*/g);
  assert.equal(links.length, EXAMPLES.length);
  for (const link of links) {
    const page = await textAt(link);
    const typed = /<textarea id="html"[^>]*>([^<]*)/
      .exec(page)[1]
      .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    assert.equal(typed, /<main>(.*)<\/main>/s.exec(page)[1]);
    assert.doesNotMatch(page, /\{\{|undefined/);
  }
});

it('makes up bus lines in several colours, and says so', async () => {
  const {features} = JSON.parse(await textAt('/gallery/bus-lines.geojson'));
  assert.ok(new Set(features.map(line => line.properties.colour)).size > 5);
  assert.match(await textAt('/gallery/buses'), /routes are made up/);
});
