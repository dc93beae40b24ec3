import type {LayerSpecification} from '@maplibre/maplibre-gl-style-spec';
import {byZoom, from} from './expressions.ts';
import type {Palette} from './palettes.ts';

export function flatBuildingLayer(color: Palette): LayerSpecification {
  return {
    id: 'building',
    type: 'fill',
    ...from('building'),
    minzoom: 13,
    paint: {
      'fill-color': color.building,
      'fill-outline-color': byZoom({14.5: color.building, 16: color.buildingEdge}),
      'fill-opacity': byZoom({13: 0, 14: 1}),
    },
  };
}

export function extrudedBuildingLayer(color: Palette): LayerSpecification {
  return {
    id: 'building-3d',
    type: 'fill-extrusion',
    ...from('building'),
    minzoom: 14,
    paint: {
      'fill-extrusion-color': [
        'interpolate',
        ['linear'],
        ['get', 'render_height'],
        10,
        color.lowWall,
        90,
        color.highWall,
      ],
      'fill-extrusion-height': ['get', 'render_height'],
      'fill-extrusion-base': ['get', 'render_min_height'],
    },
  };
}
