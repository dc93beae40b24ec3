import type {City} from '../cities.ts';
import type {CityData} from '../city-data.ts';
import {extractFolder} from '../osm/extract-folder.ts';
import {cached} from './disk-cache.ts';
import {fingerprint} from './fingerprint.ts';
import {inProject} from './project-paths.ts';

/** All the code that a city's data depends on. */
const RECIPE = ['cities.ts', 'city-data.ts', 'geometry', 'osm', 'simulator', 'tiles']
  .map(name => inProject(`demo/${name}`))
  .concat(inProject('package-lock.json'));

export type LoadedCity = City & CityData;

/** From .cache/ where possible. `onCut` is told of each city that has to be cut anew, which takes seconds. */
export async function loadCities(cities: City[], onCut?: (city: City) => void): Promise<LoadedCity[]> {
  const loaded: LoadedCity[] = [];
  for (const city of cities) {
    const key = fingerprint([...RECIPE, extractFolder(city)]);
    const data = await cached(inProject(`.cache/demo/${city.id}.bin`), key, async () => {
      onCut?.(city);
      return (await import('../city-data.ts')).buildCityData(city);
    });
    loaded.push({...city, ...data});
  }
  return loaded;
}
