/** Everything that the demo derives from a city's OpenStreetMap extract. */
import type {City} from './cities.ts';
import {growBox, type Box} from './geometry/plane.ts';
import {extractFolder} from './osm/extract-folder.ts';
import {readExtract} from './osm/read-extract.ts';
import {buildRoads, type Road} from './simulator/road-network.ts';
import {basemapLayers} from './tiles/basemap-layers.ts';
import {cutTiles, summarizeLayers, type LayerSummary} from './tiles/cut-tiles.ts';
import {FADE_WIDTH} from './tiles/edge-layer.ts';

/** One tile of zoom 12. South of Montevideo's extract there is only water for longer than that. */
const OPEN_SEA = 2 ** -12;

export interface CityData {
  /** What the tiles cover. */
  box: Box;
  layers: LayerSummary[];
  /** Gzipped, by `z/x/y`. */
  tiles: Map<string, Uint8Array>;
  roads: Road[];
}

export function buildCityData(city: City): CityData {
  const extract = readExtract(extractFolder(city));
  const [left, top, right, bottom] = extract.box;
  const mapped: Box = [left, top, right, city.sea ? bottom + OPEN_SEA : bottom];
  const layers = basemapLayers(extract, mapped, city.sea);
  const box = growBox(mapped, FADE_WIDTH);
  return {box, layers: summarizeLayers(layers), tiles: cutTiles(layers, box), roads: buildRoads(extract.ways)};
}
