import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {buildingHeights} from './building-layer.ts';

describe('buildingHeights', () => {
  it('prefers a tagged height to a count of storeys', () => {
    assert.equal(buildingHeights({height: '97 m', 'building:levels': '2'}).render_height, 97);
  });

  it('counts storeys where the height is unreadable', () => {
    const tags = {height: 'tall', 'building:levels': '10', 'building:min_level': '2'};
    assert.deepEqual(buildingHeights(tags), {render_height: 33, render_min_height: 6});
  });

  it('never puts the base above the roof', () => {
    assert.deepEqual(buildingHeights({min_height: '20'}), {render_height: 5, render_min_height: 5});
  });
});
