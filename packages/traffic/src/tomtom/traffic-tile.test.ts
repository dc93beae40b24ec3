import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import fc from 'fast-check';
import {flowTags} from './road-tags.ts';
import {readTrafficTile, type Shape} from './traffic-tile.ts';

const point = (properties: Shape['properties'], x = 100): Shape => ({type: 1, properties, parts: [[x, 100]]});

function read(shapes: Shape[], reading: object) {
  const tile = {
    id: {z: 14, x: 1, y: 1},
    shapes: (layer: string) => (['Traffic flow', 'Traffic incident POI'].includes(layer) ? shapes : []),
    clip: (line: number[]) => [line],
  };
  return readTrafficTile(tile, JSON.stringify(reading)).shapes.map(({properties}) => properties);
}

describe('the tags of a tile', () => {
  it('lose the noise of 32-bit floats', () => {
    const {relative_speed, level} = flowTags({traffic_level: Math.fround(0.35)}, 'relative', false);
    assert.deepEqual([relative_speed, level], [0.35, 'slow']);
  });

  it('have a flag only where it is true', () => {
    assert.deepEqual(flowTags({road_closure: false, left_hand_traffic: 0}, 'relative', true), {
      side: 0,
      level: 'unknown',
    });
  });

  it('keep a road to its side unless it is known to be one-way', () => {
    const roads = [{}, {left_hand_traffic: true}, {traffic_road_coverage: 'full'}, {part_of_two_way_road: false}];
    assert.deepEqual(
      roads.map(tags => flowTags(tags, 'relative', false).side),
      [1, -1, 0, 0],
    );
  });

  it('leave out free roads for relative-delay', () => {
    const roads = [1, 0.9].map(speed => point({relative_speed: speed}));
    assert.deepEqual(
      read(roads, {kind: 'flow', type: 'relative-delay'}).map(tags => tags.relative_speed),
      [0.9],
    );
  });

  it('count a cluster again when categories leave out its members', () => {
    const shapes = [
      ...[1, 1, 9].map(icon => point({icon_category_0: icon, clustered: '5'})),
      point({cluster_id: 5, cluster_size: 3}),
    ];
    const drawn = (categories?: string[]) =>
      read(shapes, {kind: 'incidents', categories}).map(tags => tags.clusterSize ?? tags.icon);
    assert.deepEqual([drawn(), drawn(['accident']), drawn(['roadWorks'])], [[3], [2], ['incident-roadWorks']]);
  });

  it('may be missing or of any type', () => {
    const names = fc.constantFrom(
      'icon_category_0',
      'icon_category_1',
      'magnitude',
      'delay',
      'id',
      'cluster_id',
      'poi_type',
      'end_date',
    );
    const values = fc.oneof(fc.string(), fc.double(), fc.boolean(), fc.constantFrom('constructor', 'length'));
    fc.assert(
      fc.property(fc.dictionary(names, values), tags => {
        const [{category, icon}] = read([point(tags)], {kind: 'incidents'});
        assert.match(`${category} ${icon}`, /^\w+ incident-\w+$/);
      }),
    );
  });
});
