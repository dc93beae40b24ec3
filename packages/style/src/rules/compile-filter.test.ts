import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {drawn, sceneOf} from './drawn-values.fixture.ts';

const sceneWith = filter =>
  sceneOf(`layers: {roads: {data: {source: s}, filter: ${filter}, draw: {polygons: {order: 1, color: red}}}}`);
const matches = async (filter, properties) =>
  drawn((await sceneWith(filter)).plan, 'polygon', 'fill-color', properties).length > 0;

for (const [filter, yes, no] of [
  ['{a: 1, b: x}', [{a: 1, b: 'x'}], [{a: '1', b: 'x'}, {a: 1}]],
  ['[{a: 1}, {b: 1}]', [{a: 1}, {b: 1}], [{}]],
  ['{a: [1, x]}', [{a: 1}, {a: 'x'}], [{a: '1'}]],
  ['{a: true}', [{a: false}, {a: 0}, {a: ''}], [{}, {a: null}]],
  ['{a: false}', [{}, {a: null}], [{a: false}]],
  ['{a: [true]}', [{a: true}], [{a: false}, {a: 1}]],
  ['{a: null}', [{}, {a: 1}], []],
  ['{a: {min: 0, max: 5}}', [{a: 0}, {a: '4.5'}], [{a: 5}, {a: -5}, {}, {a: ''}, {a: null}]],
  ['{a: {min: 100px2}}', [{a: 9130}], [{a: 9128}]],
  ['{a: {includes_any: [x, y]}}', [{a: ['y']}, {a: 'axe'}], [{a: ['z']}, {}]],
  ['{a: {includes_all: [x, y]}}', [{a: ['y', 'x']}], [{a: ['x']}]],
  ['{all: [], any: []}', [{}], []],
  ['{none: []}', [], [{}]],
  ['{none: [{a: 1}, {b: 1}]}', [{}], [{b: 1}]],
  ['{not: [{a: 1}, {b: 1}]}', [{}], [{b: 1}]],
  ['{any: {a: 1, b: 1}}', [{b: 1}], [{}]],
  ['{a.b: 1}', [{a: {b: 1}}], [{a: 1}, {}]],
  ['{a\\.b: 1, "name:en": x}', [{'a.b': 1, 'name:en': 'x'}], [{a: {b: 1}, 'name:en': 'x'}]],
  ['{constructor: true}', [{constructor: 1}], [{}]],
  ['{$zoom: {min: 13.5, max: 15}, $geometry: polygon, $layer: roads, $source: s, $id: 7}', [{}], []],
  ['[{$zoom: {max: 14}}, {$geometry: [line, point]}]', [], [{}]],
  ['"function() { return feature.a.b > $zoom; }"', [{a: {b: 15}}], [{a: {b: 14}}, {}]],
  ['[">", [get, a], 2]', [{a: 3}], [{a: 2}]],
]) {
  it(`matches by ${filter}`, async () => {
    for (const properties of yes) assert.equal(await matches(filter, properties), true, JSON.stringify(properties));
    for (const properties of no) assert.equal(await matches(filter, properties), false, JSON.stringify(properties));
  });
}

it('reports a filter that has none of the forms, which then matches nothing', async () => {
  for (const filter of ['true', 'park', '{a: {mni: 1}}']) {
    assert.match((await sceneWith(filter)).messages[0], /roads.*filter.*expected/);
    assert.equal(await matches(filter, {a: 2}), false);
  }
});

it('combines any filters as logic does', async () => {
  const {node} = fc.letrec(tie => ({
    node: fc.oneof(
      {maxDepth: 3},
      fc.constantFrom('a', 'b', 'c').map(key => ({filter: {[key]: true}, holds: properties => key in properties})),
      tie('node').map(({filter, holds}) => ({filter: {not: filter}, holds: properties => !holds(properties)})),
      fc
        .tuple(fc.constantFrom('all', 'any', 'none'), fc.array(tie('node'), {minLength: 1, maxLength: 3}))
        .map(([key, parts]) => ({
          filter: {[key]: parts.map(part => part.filter)},
          holds: properties =>
            parts[key === 'all' ? 'every' : 'some'](part => part.holds(properties)) !== (key === 'none'),
        })),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(
      node,
      fc.dictionary(fc.constantFrom('a', 'b', 'c'), fc.nat()),
      async ({filter, holds}, properties) => {
        assert.equal(await matches(JSON.stringify(filter), properties), holds(properties));
      },
    ),
  );
});
