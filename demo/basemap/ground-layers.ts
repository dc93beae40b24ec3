import type {LayerSpecification} from '@maplibre/maplibre-gl-style-spec';
import {byClass, byZoom, from, isClass} from './expressions.ts';
import type {Palette} from './palettes.ts';

/** Land, water, and what lies flat on them under the roads. */
export function groundLayers(color: Palette): LayerSpecification[] {
  const {industry, campus, grass, pitch, wood, wetland, sand, farmland} = color;
  const uses = {
    industrial: industry,
    railway: industry,
    military: industry,
    garages: industry,
    hospital: campus,
    school: campus,
    college: campus,
    university: campus,
    cemetery: grass,
    zoo: grass,
  };
  return [
    {id: 'land', type: 'background', paint: {'background-color': color.land}},
    {
      id: 'landuse',
      type: 'fill',
      ...from('landuse'),
      filter: isClass(...Object.keys(uses)),
      paint: {'fill-color': byClass(uses, color.land), 'fill-antialias': false},
    },
    {
      id: 'airfield',
      type: 'fill',
      ...from('aeroway'),
      filter: ['==', ['geometry-type'], 'Polygon'],
      paint: {'fill-color': byClass({aerodrome: industry}, color.runway), 'fill-antialias': false},
    },
    {
      id: 'landcover',
      type: 'fill',
      ...from('landcover'),
      paint: {'fill-color': byClass({wood, wetland, sand, farmland, rock: industry}, grass)},
    },
    {
      id: 'pitch',
      type: 'fill',
      ...from('landuse'),
      minzoom: 13,
      filter: isClass('pitch', 'stadium'),
      paint: {'fill-color': byClass({stadium: campus}, pitch)},
    },
    {
      id: 'waterway',
      type: 'line',
      ...from('waterway'),
      filter: ['!=', ['get', 'brunnel'], 'tunnel'],
      layout: {'line-cap': 'round', 'line-join': 'round'},
      paint: {
        'line-color': color.waterway,
        'line-width': byZoom({10: byClass({river: 1}, 0.4), 18: byClass({river: 12, canal: 8}, 4)}, 1.4),
      },
    },
    {id: 'water', type: 'fill', ...from('water'), paint: {'fill-color': color.water}},
    {
      id: 'runway',
      type: 'line',
      ...from('aeroway'),
      filter: ['==', ['geometry-type'], 'LineString'],
      paint: {
        'line-color': color.runway,
        'line-width': byZoom({10: byClass({runway: 1.5}, 0.4), 17: byClass({runway: 90}, 36)}, 2),
      },
    },
    {
      id: 'boundary',
      type: 'line',
      ...from('boundary'),
      filter: ['<=', ['get', 'admin_level'], 6],
      paint: {'line-color': color.boundary, 'line-width': byZoom({8: 0.6, 16: 1.4}), 'line-dasharray': [4, 2, 1, 2]},
    },
  ];
}

/** Fades out everything under it where the data ends. */
export function dataEdgeLayer(color: Palette): LayerSpecification {
  return {
    id: 'data-edge',
    type: 'fill',
    ...from('data_edge'),
    paint: {'fill-color': color.land, 'fill-opacity': ['get', 'opacity'], 'fill-antialias': false},
  };
}
