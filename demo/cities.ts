import type {LatLng} from './geometry/plane.ts';

export interface City {
  id: string;
  name: string;
  /** Simulated jams are densest around here. */
  downtown: LatLng;
  sea?: Sea;
}

/** What the extract leaves out about a city's sea, because OpenStreetMap keeps it in a relation. */
export interface Sea {
  /** Matches the `note` tag on the ways of the shore. */
  shoreNote: RegExp;
  /** The first one also tells which side of the shore is water. */
  names: {name: string; class: 'sea' | 'bay'; position: LatLng}[];
}

export const MONTEVIDEO: City = {
  id: 'montevideo',
  name: 'Montevideo',
  downtown: {lat: -34.897, lng: -56.172},
  sea: {
    // The Río de la Plata counts as a river, so its shore carries this note in place of `natural=coastline`.
    shoreNote: /don't tag as coastline/,
    names: [
      {name: 'Río de la Plata', class: 'sea', position: {lat: -34.921, lng: -56.2}},
      {name: 'Bahía de Montevideo', class: 'bay', position: {lat: -34.887, lng: -56.224}},
    ],
  },
};

const ASTANA: City = {id: 'astana', name: 'Astana', downtown: {lat: 51.145, lng: 71.432}};

export const CITIES = [MONTEVIDEO, ASTANA];
