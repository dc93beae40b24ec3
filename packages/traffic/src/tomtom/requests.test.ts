import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import fc from 'fast-check';
import {completeBasemap} from './basemap.ts';
import {detailsRequest, splitAtAntimeridian, withinAreaLimit} from './details-request.ts';
import {flowTileRequest} from './flow-tiles.ts';
import {languageCode, languageTag} from './languages.ts';
import {type Service, TOMTOM_BASE} from './service.ts';

const V4: Service = {base: TOMTOM_BASE, key: 'k&y', version: 'v4'};
const PROXY: Service = {...V4, base: 'https://proxy.test/tt'};
const between = (min: number, max: number) => fc.double({min, max, noNaN: true});
const boxes = fc
  .tuple(between(-540, 540), between(-80, 70), between(0.001, 400), between(0.001, 10))
  .map(([west, south, across, up]) => ({west, south, east: west + across, north: south + up}));

describe('requests', () => {
  it("cycle through the aliases of TomTom's own host only", () => {
    const hostsOf = (service: Service) =>
      flowTileRequest(service, {type: 'relative'}).templates.map(url => new URL(url).host);
    assert.deepEqual(
      hostsOf(V4),
      [...'abcd'].map(alias => `${alias}.api.tomtom.com`),
    );
    assert.deepEqual([hostsOf(PROXY), hostsOf({...V4, version: 'orbis'})], [['proxy.test'], ['api.tomtom.com']]);
  });

  it('turn road categories into the road types of version 4', () => {
    const [url] = flowTileRequest(PROXY, {type: 'absolute', roadCategories: ['motorway_link', 'tertiary']}).templates;
    assert.deepEqual(Object.fromEntries(new URL(url).searchParams), {key: 'k&y', roadTypes: '[0,4,5]'});
  });

  it('name only languages that the service has', () => {
    const locales = ['nl-BE', 'en-US', 'en-AU', 'no', 'ja', undefined];
    assert.deepEqual(locales.map(languageTag), ['nl-NL', 'en-US', 'en-GB', 'nb-NO', undefined, undefined]);
    assert.deepEqual(locales.map(languageCode), ['nl', 'en-US', 'en-GB', 'nb', undefined, undefined]);
  });

  it('keep any box of version 4 within the world and within 16 tiles a side', () => {
    fc.assert(
      fc.property(boxes, between(0, 24), (whole, zoom) => {
        for (const box of splitAtAntimeridian(whole)) {
          const [corners, level] = new URL(detailsRequest(PROXY, '4', {box, zoom}).url).pathname.split('/').slice(-4);
          const [minY, minX, maxY, maxX] = corners.split(',').map(Number);
          assert.ok(Math.max(-minX, maxX, -minY, maxY) <= 20_037_508.34 && Number(level) <= 22);
          assert.ok(Math.max(maxX - minX, maxY - minY) <= 40_075_016.68 / 2 ** (Number(level) - 4));
        }
      }),
    );
  });

  it('keep any later box under 10,000 square kilometres', () => {
    const sine = (lat: number) => Math.sin((lat * Math.PI) / 180);
    fc.assert(
      fc.property(boxes, box => {
        const {west, south, east, north} = withinAreaLimit(box, {lat: box.south, lng: box.west});
        assert.ok(((6378 ** 2 * Math.PI) / 180) * (east - west) * (sine(north) - sine(south)) < 10_000);
      }),
    );
  });
});

describe("TomTom's basemap", () => {
  it('gets the key on the URLs of the service, and on no others', () => {
    const tiles = [
      'https://b.api.tomtom.com/map/{z}/{x}/{y}.pbf?apiVersion=1',
      'https://api.tomtom.com/a?key=own',
      'https://api.tomtom.com.elsewhere.test/a',
      'https://proxy.test/other',
    ];
    const style = {sources: {map: {tiles}}, sprite: [{id: 'default', url: 'https://api.tomtom.com/sprite?key=&map=x'}]};
    assert.deepEqual(JSON.parse(JSON.stringify(completeBasemap(style, PROXY, `${PROXY.base}/style`))), {
      sources: {
        map: {
          tiles: [
            `${PROXY.base}/map/{z}/{x}/{y}.pbf?apiVersion=1&key=k%26y`,
            `${PROXY.base}/a?key=own`,
            ...tiles.slice(2),
          ],
          attribution: '<a href="https://www.tomtom.com/">© TomTom</a>',
        },
      },
      sprite: [{id: 'default', url: `${PROXY.base}/sprite?key=k%26y&map=x`}],
    });
  });
});
