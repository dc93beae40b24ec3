import type {Extract} from '../osm/read-extract.ts';
import {labelPoint, names, pointFeature, type MapFeature} from './map-feature.ts';

/** The first zoom of each class, most important class first. */
const ZOOMS = new Map(
  Object.entries({state: 4, city: 3, town: 8, village: 10, suburb: 11, hamlet: 12, neighbourhood: 13, islet: 14}),
);
const CLASSES = [...ZOOMS.keys()];

/** `rank` counts from 1: by class, then by population. */
export function placeLayer({nodes, areas}: Extract): MapFeature[] {
  const namedAreas = areas.filter(({tags}) => tags.place && tags.name);
  return [...nodes, ...namedAreas.map(area => ({...area, shape: labelPoint(area.shape)}))]
    .map(place => ({
      ...place,
      order: CLASSES.indexOf(place.tags.place ?? ''),
      population: Number(place.tags.population) || 0,
    }))
    .filter(({order}) => order >= 0)
    .sort((a, b) => a.order - b.order || b.population - a.population)
    .map(({tags, shape, order}, index) => {
      const isCapital = tags.capital === 'yes' || tags.admin_level === '2';
      const properties = {class: tags.place, rank: index + 1, capital: isCapital ? 2 : undefined, ...names(tags)};
      return pointFeature(shape, properties, ZOOMS.get(CLASSES[order]) ?? 0);
    });
}
