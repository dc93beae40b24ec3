import type {Sea} from '../cities.ts';
import {closeShore} from '../geometry/close-shore.ts';
import {toPoint, type Box} from '../geometry/plane.ts';
import type {Extract} from '../osm/read-extract.ts';
import {bridgeOrTunnel} from '../osm/road-tags.ts';
import {classifier} from './class-table.ts';
import {
  areaFeature,
  areaSide,
  joinPieces,
  labelPoint,
  lineFeature,
  names,
  pointFeature,
  zoomToSpan,
  type MapFeature,
} from './map-feature.ts';

const NAMED_LAKE_SIDE_PIXELS = 24;
const WATERWAY_ZOOMS: Partial<Record<string, number>> = {river: 9, canal: 12, stream: 12, drain: 13, ditch: 13};
const SEA_NAME_ZOOMS = {sea: 6, bay: 11};

const classifyWater = classifier({
  river: 'waterway=riverbank water=river|riverbank|canal|drain',
  pond: 'water=pond',
  swimming_pool: 'leisure=swimming_pool',
  lake: 'natural=water landuse=reservoir|basin',
});

/** `box` may reach further out to sea than the extract does. */
export function seaFeature({ways, areas}: Extract, sea: Sea, box: Box): MapFeature {
  const shore = ways.filter(way => sea.shoreNote.test(way.tags.note ?? '')).map(way => way.shape);
  const islands = areas.filter(area => area.tags.place === 'islet').map(area => area.shape[0]);
  const polygon = closeShore([...shore, ...islands], box, toPoint(sea.names[0].position));
  return {geometry: {type: 'Polygon', coordinates: polygon}, properties: {class: 'ocean'}, minZoom: 0};
}

export function waterLayer({areas}: Extract): MapFeature[] {
  return areas.flatMap(({tags, shape}) => {
    const water = classifyWater(tags);
    return water ? [areaFeature(shape, {class: water.class})] : [];
  });
}

export function waterwayLayer({ways}: Extract): MapFeature[] {
  const pieces = ways.flatMap(({tags, shape}) => {
    const minZoom = WATERWAY_ZOOMS[tags.waterway ?? ''];
    const properties = {class: tags.waterway, brunnel: bridgeOrTunnel(tags), ...names(tags)};
    return minZoom === undefined ? [] : [{line: shape, properties, minZoom}];
  });
  return joinPieces(pieces).map(lineFeature);
}

export function waterNameLayer({areas}: Extract, sea?: Sea): MapFeature[] {
  const seas = (sea?.names ?? []).map(({position, ...properties}) =>
    pointFeature(toPoint(position), properties, SEA_NAME_ZOOMS[properties.class]),
  );
  const lakes = areas
    .filter(({tags}) => tags.name && ['lake', 'pond'].includes(classifyWater(tags)?.class ?? ''))
    .map(({tags, shape}) => {
      const minZoom = zoomToSpan(areaSide(shape), NAMED_LAKE_SIDE_PIXELS);
      return pointFeature(labelPoint(shape), {class: 'lake', ...names(tags)}, minZoom);
    });
  return [...seas, ...lakes];
}
