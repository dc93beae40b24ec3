import type {Overlay} from '@traffic-map/style/overlay';
import {flowTileTemplate, marksTwoWayRoads, type RoadCategory} from '../tomtom/flow-tiles.ts';
import type {Service} from '../tomtom/service.ts';
import {flowLayers} from './flow-layers.ts';
import {type PaletteName, PALETTES} from './palettes.ts';

/** TomTom's traffic model changes once a minute. */
const DEFAULT_REFRESH_SECONDS = 60;
const TOMTOM_CREDIT = '<a href="https://www.tomtom.com/">© TomTom</a>';

export interface FlowOptions {
  /** 0 for never. */
  refreshSeconds?: number;
  roadCategories?: readonly RoadCategory[];
  palette?: PaletteName;
  alpha?: number;
  attribution?: string;
}

/** Live speeds, as one source named `owner` and its layers. `tiles` may be the URL of a template, TileJSON or archive. */
export function flowOverlay(owner: string, tiles: Service | string, options: FlowOptions = {}): Overlay {
  const {roadCategories, refreshSeconds = DEFAULT_REFRESH_SECONDS, palette = 'light', alpha = 1} = options;
  const isService = typeof tiles !== 'string';
  const url = isService ? flowTileTemplate(tiles, roadCategories) : tiles;
  const attribution = options.attribution ?? (isService ? TOMTOM_CREDIT : '');
  const source = {
    type: 'vector',
    ...(/\{.+\}/.test(url) ? {tiles: [url], maxzoom: 22} : {url}),
    ...(refreshSeconds > 0 && {refresh: refreshSeconds}),
    ...(attribution && {attribution}),
  };
  // The service leaves out the other categories by itself.
  const look = {palette: PALETTES[palette], alpha, roadCategories: isService ? undefined : roadCategories};
  const layers = flowLayers(owner, {...look, marksTwoWayRoads: marksTwoWayRoads(url)});
  return {owner, sources: {[owner]: source}, layers};
}
