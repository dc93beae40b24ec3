import type {LatLng} from 'traffic-map';

export interface Place {
  id: number;
  position: LatLng;
  text: string;
}

export const START = {center: {lat: 52.373, lng: 4.893}, zoom: 13};

export const PLACES: Place[] = [
  {id: 1, position: {lat: 52.3731, lng: 4.8926}, text: 'Dam'},
  {id: 2, position: {lat: 52.3779, lng: 4.9003}, text: 'Centraal'},
];

let lastId = PLACES.length;

export function placeAt(position: LatLng): Place {
  return {id: ++lastId, position, text: `Marker ${lastId}`};
}
