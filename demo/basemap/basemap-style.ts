import type {StyleSpecification} from '@maplibre/maplibre-gl-style-spec';
import {extrudedBuildingLayer, flatBuildingLayer} from './building-layers.ts';
import {SOURCE} from './expressions.ts';
import {dataEdgeLayer, groundLayers} from './ground-layers.ts';
import {lineLabelLayers, pointLabelLayers} from './label-layers.ts';
import {PALETTES, type Theme} from './palettes.ts';
import {roadLayers} from './road-layers.ts';

export interface StyleOptions {
  theme: Theme;
  extruded: boolean;
  tileJsonUrl: string;
  spriteUrl: string;
}

/** The two themes differ in colours only, so a switch needs no new geometry. */
export function basemapStyle({theme, extruded, tileJsonUrl, spriteUrl}: StyleOptions): StyleSpecification {
  const color = PALETTES[theme];
  return {
    version: 8,
    name: `Traffic basemap, ${theme}`,
    sources: {[SOURCE]: {type: 'vector', url: tileJsonUrl}},
    sprite: spriteUrl,
    light: {anchor: 'map', position: [1.3, 215, 42], color: color.sunlight, intensity: 0.26},
    layers: [
      ...groundLayers(color),
      flatBuildingLayer(color),
      ...roadLayers(color),
      // Traffic goes in here, under the first names, so that buildings hide the traffic behind them.
      ...lineLabelLayers(color),
      ...(extruded ? [extrudedBuildingLayer(color)] : []),
      ...pointLabelLayers(color),
      dataEdgeLayer(color),
    ],
  };
}
