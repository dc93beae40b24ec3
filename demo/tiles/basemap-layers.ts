import type {Sea} from '../cities.ts';
import type {Box} from '../geometry/plane.ts';
import type {Extract} from '../osm/read-extract.ts';
import {buildingLayer} from './building-layer.ts';
import {edgeLayer} from './edge-layer.ts';
import {aerowayLayer, boundaryLayer, landcoverLayer, landuseLayer, parkLayer} from './land-layers.ts';
import type {MapFeature} from './map-feature.ts';
import {placeLayer} from './place-layer.ts';
import {poiLayer} from './poi-layer.ts';
import {transportationLayer, transportationNameLayer} from './road-layers.ts';
import {seaFeature, waterLayer, waterNameLayer, waterwayLayer} from './water-layers.ts';

/** The layers of the OpenMapTiles schema, and `data_edge`, for a map that covers `box`. */
export function basemapLayers(extract: Extract, box: Box, sea?: Sea): Record<string, MapFeature[]> {
  return {
    water: [...(sea ? [seaFeature(extract, sea, box)] : []), ...waterLayer(extract)],
    waterway: waterwayLayer(extract),
    landcover: landcoverLayer(extract),
    landuse: landuseLayer(extract),
    park: parkLayer(extract),
    boundary: boundaryLayer(extract),
    aeroway: aerowayLayer(extract),
    transportation: transportationLayer(extract),
    building: buildingLayer(extract),
    water_name: waterNameLayer(extract, sea),
    transportation_name: transportationNameLayer(extract),
    place: placeLayer(extract),
    poi: poiLayer(extract),
    data_edge: edgeLayer(box),
  };
}
