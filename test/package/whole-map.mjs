// A page that needs each kind of code that loads late: labels, GeoJSON, picking, rules, a scene, traffic and a feed.
import assert from 'node:assert/strict';
import {point} from '../browser/support/features.js';
import {GREEN, greenMap} from './green-map.mjs';
import {colorAt, withPage} from './site.mjs';

export function wholeMap(scriptTag) {
  const green = greenMap('');
  const style = JSON.parse(green['/style.json']);
  style.sources.town = {type: 'geojson', data: point([-20, 20], {name: 'שלום Town'})};
  style.layers.push({id: 'name', type: 'symbol', source: 'town', layout: {'text-field': '{name}'}});
  return {
    ...green,
    '/style.json': JSON.stringify(style),
    '/scene.yaml': 'scene: {background: {color: blue}}',
    '/feed.json': JSON.stringify({type: 'FeatureCollection', features: [point([20, 20], {id: 'a', category: 'jam'})]}),
    '/index.html': `<!doctype html><meta charset="utf-8">${scriptTag}
      <traffic-map src="/style.json" zoom="2" zoom-control compass-control scale-control>
        <map-layer id="dot" source="town" draw="points" size="function() { return 8; }" color="red"></map-layer>
        <incident-feed src="/feed.json"></incident-feed>
      </traffic-map>`,
  };
}

export async function expectWholePage(page) {
  const seen = await page.evaluate(async () => {
    const map = document.querySelector('traffic-map');
    await map.whenIdle();
    const layers = (await map.queryRenderedFeatures()).map(({layer}) => layer.id);
    const missing = ['land', 'name', 'dot'].filter(id => !layers.includes(id));
    return {missing, incidents: map.querySelector('incident-feed').incidents.length};
  });
  assert.deepEqual({...seen, color: await colorAt(page, 200, 200)}, {missing: [], incidents: 1, color: GREEN});

  await page.evaluate(() => {
    const map = Object.assign(document.querySelector('traffic-map'), {src: '/scene.yaml'});
    map.replaceChildren();
    return map.whenIdle();
  });
  assert.deepEqual(await colorAt(page, 200, 200), [0, 0, 255]);
}

export function expectWholeMap(origin) {
  return withPage(`${origin}/index.html`, async (page, errors) => {
    await expectWholePage(page).finally(() => assert.deepEqual(errors, []));
  });
}
