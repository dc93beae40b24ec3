import type {Extract, Tags} from '../osm/read-extract.ts';
import {areaFeature, type MapFeature} from './map-feature.ts';

const MIN_ZOOM = 13;
const STOREY_METERS = 3.3;
const UNKNOWN_HEIGHT_METERS = 5;

export function buildingLayer({areas}: Extract): MapFeature[] {
  return areas
    .filter(({tags}) => (tags.building ?? tags['building:part'] ?? 'no') !== 'no')
    .map(({id, tags, shape}) => ({id, ...areaFeature(shape, buildingHeights(tags), MIN_ZOOM)}));
}

/** In whole metres: as tagged, else from the number of storeys. */
export function buildingHeights(tags: Tags): {render_height: number; render_min_height: number} {
  const top = meters(tags.height ?? tags['building:height'], tags['building:levels']) ?? UNKNOWN_HEIGHT_METERS;
  const base = meters(tags.min_height, tags['building:min_level']) ?? 0;
  return {render_height: Math.ceil(top), render_min_height: Math.floor(Math.min(base, top))};
}

function meters(height = '', storeys = ''): number | undefined {
  return [parseFloat(height), parseFloat(storeys) * STOREY_METERS].find(value => value > 0);
}
