import assert from 'node:assert/strict';
import {readdirSync, readFileSync} from 'node:fs';
import {it} from 'node:test';
import {VectorTile} from '@mapbox/vector-tile';
import {fromGeojsonVt} from '@maplibre/vt-pbf';
import {EXTENT} from '@traffic-map/geo/tile-id';
import fc from 'fast-check';
import {PbfReader} from 'pbf';
import {readVectorTile} from './vector-tile.ts';

const REAL_WORLD = new URL('../../../../node_modules/@mapbox/mvt-fixtures/real-world/', import.meta.url);

const position = fc.tuple(fc.integer({min: -500, max: 9000}), fc.integer({min: -500, max: 9000}));
const path = fc.uniqueArray(position, {minLength: 3, maxLength: 6, selector: String});
const shape = fc.oneof(
  fc.record({type: fc.constant(1), geometry: path}),
  fc.record({type: fc.constant(2), geometry: fc.array(path, {minLength: 1, maxLength: 2})}),
  fc.record({type: fc.constant(3), geometry: path.map(ring => [[...ring, ring[0]]])}),
);
const tags = fc.dictionary(
  fc.constantFrom('name', 'class', 'név', 'n'),
  fc.oneof(fc.string({unit: 'grapheme'}), fc.integer(), fc.boolean(), fc.constantFrom(0.1, -2.5, 2 ** 40)),
);
const features = fc.array(
  fc.tuple(shape, tags, fc.option(fc.nat(), {nil: undefined})).map(([shape, tags, id]) => ({...shape, tags, id})),
  {minLength: 1, maxLength: 4},
);
const encode = (features, extent = 4096) => fromGeojsonVt({things: {features}}, {version: 2, extent});

function assertLikeReference(bytes) {
  const tile = readVectorTile(bytes);
  for (const [name, layer] of Object.entries(new VectorTile(new PbfReader(bytes)).layers)) {
    const scale = EXTENT / layer.extent;
    const expected = Array.from({length: layer.length}, (_, index) => {
      const feature = layer.feature(index);
      const parts = feature.loadGeometry().map(part => part.flatMap(({x, y}) => [x * scale, y * scale]));
      return [feature.type, feature.id, {...feature.properties}, parts];
    });
    const found = tile.layer(name).features.map(({type, id, properties, parts}) => [type, id, properties, parts]);
    assert.equal(JSON.stringify(found), JSON.stringify(expected));
  }
}

it('reads what the reference reader does, at any extent', () => {
  fc.assert(
    fc.property(features, fc.constantFrom(256, 1000, 4096, 8192, 65536), (list, extent) =>
      assertLikeReference(encode(list, extent)),
    ),
  );
});

it('reads real tiles as the reference reader does', () => {
  for (const place of ['bangkok', 'chicago', 'norway']) {
    const folder = new URL(`${place}/`, REAL_WORLD);
    assertLikeReference(readFileSync(new URL(readdirSync(folder)[0], folder)));
  }
});

it('ends damaged bytes in an error of its own, or in no more points than there are bytes', () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 9, 0x7f, 0x80, 0xfa, 0xff)), {maxLength: 6});
  fc.assert(
    fc.property(features, damage, fc.nat(3), (list, changes, cut) => {
      const bytes = encode(list).slice(0, cut === 3 ? -5 : undefined);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      let found;
      try {
        found = readVectorTile(bytes).layer('things')?.features ?? [];
      } catch (error) {
        return assert.equal(error.code, 'bad-tile');
      }
      const numbers = found.flatMap(({parts}) => parts.flat());
      assert.ok(numbers.length <= 2 * bytes.length && numbers.every(Number.isFinite));
    }),
    {numRuns: 2000},
  );
});

it('refuses a count of points that the bytes cannot hold, and still reads the other layers', () => {
  const feature = [0x18, 1, 0x22, 7, 0xf9, 0xff, 0xff, 0xff, 0x0f, 2, 2];
  const layer = [0x0a, 1, 'x'.charCodeAt(0), 0x12, feature.length, ...feature];
  const good = encode([{type: 1, geometry: [[1, 1]], tags: {}}]);
  const tile = readVectorTile(Uint8Array.of(0x1a, layer.length, ...layer, ...good));
  assert.throws(() => tile.layer('x'), /its layer "x" is corrupt: a geometry is cut short/);
  assert.equal(tile.layer('things').features.length, 1);
});

it('says that an error page is no tile, and takes no bytes for an empty one', () => {
  assert.throws(() => readVectorTile(Buffer.from('<html>')), /looks like HTML/);
  assert.equal(readVectorTile(new Uint8Array()).layer('things'), undefined);
});

it('takes ids from a property if asked to', () => {
  const tile = readVectorTile(encode([{type: 1, id: 1, geometry: [[1, 1]], tags: {code: 'NL'}}]));
  const ids = [undefined, 'code', 'absent'].map(property => tile.layer('things', property).features[0].id);
  assert.deepEqual(ids, [1, 'NL', undefined]);
});
