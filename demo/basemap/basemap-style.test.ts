import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {validateStyleMin} from '@maplibre/maplibre-gl-style-spec';
import {basemapStyle} from './basemap-style.ts';
import type {Theme} from './palettes.ts';

const style = (theme: Theme) => basemapStyle({theme, extruded: true, tileJsonUrl: '/tiles.json', spriteUrl: '/sprite'});

describe('basemapStyle', () => {
  it('is valid in both themes', () => {
    assert.deepEqual([...validateStyleMin(style('light')), ...validateStyleMin(style('dark'))], []);
  });

  it('differs between the themes in paint only', () => {
    const withoutPaint = (theme: Theme) => style(theme).layers.map(layer => ({...layer, paint: undefined}));
    assert.deepEqual(withoutPaint('dark'), withoutPaint('light'));
    assert.notDeepEqual(style('dark').layers, style('light').layers);
  });
});
