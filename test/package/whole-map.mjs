// A page that needs each kind of code that loads late: labels, GeoJSON, rules and picking.
import assert from 'node:assert/strict';
import {GREEN, greenMap} from './green-map.mjs';
import {colorAt, withPage} from './site.mjs';

const point = (lng, lat, properties) => ({
  type: 'Feature',
  properties,
  geometry: {type: 'Point', coordinates: [lng, lat]},
});

export function wholeMap(scriptTag) {
  const green = greenMap('');
  const style = JSON.parse(green['/style.json']);
  style.sources.town = {type: 'geojson', data: point(-20, 20, {name: 'שלום Town'})};
  style.layers.push({id: 'name', type: 'symbol', source: 'town', layout: {'text-field': '{name}'}});
  return {
    ...green,
    '/style.json': JSON.stringify(style),
    '/index.html': `<!doctype html><meta charset="utf-8">${scriptTag}
      <traffic-map src="/style.json" zoom="2" zoom-control compass-control scale-control>
      </traffic-map>`,
  };
}

export function expectWholeMap(origin) {
  return withPage(`${origin}/index.html`, async (page, errors) => {
    const layers = await page.evaluate(async () => {
      const features = await document.querySelector('traffic-map').queryRenderedFeatures();
      return [...new Set(features.map(({layer}) => layer.id))].sort();
    });
    assert.deepEqual(
      {errors, layers, color: await colorAt(page, 200, 200)},
      {errors: [], layers: ['land', 'name'], color: GREEN},
    );
  });
}
