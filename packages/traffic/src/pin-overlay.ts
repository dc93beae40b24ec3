import type {LatLng} from '@traffic-map/geo/mercator';
import type {Overlay} from '@traffic-map/style/overlay';

export interface Pin {
  position: LatLng;
  /** What picking reports. */
  properties: Record<string, unknown>;
}

const SHADOW = {'circle-radius': 13, 'circle-color': 'rgba(0, 0, 0, 0.4)', 'circle-blur': 0.5};
const HEAD = {'circle-radius': 7, 'circle-color': '#1F5FE0', 'circle-stroke-width': 2.5, 'circle-stroke-color': '#FFF'};

/** All plain pins of a map, as one source named `owner` and its layers. */
export function pinOverlay(owner: string, pins: Pin[]): Overlay {
  const features = pins.map(({position: {lat, lng}, properties}) => ({
    type: 'Feature',
    properties,
    geometry: {type: 'Point', coordinates: [lng, lat]},
  }));
  return {
    owner,
    sources: {[owner]: {type: 'geojson', data: {type: 'FeatureCollection', features}, maxzoom: 20}},
    layers: [
      {id: `${owner}-shadow`, type: 'circle', source: owner, paint: SHADOW},
      {id: owner, type: 'circle', source: owner, paint: HEAD},
    ],
  };
}
