import {lineLength} from '../geometry/plane.ts';
import type {Extract, Tags} from '../osm/read-extract.ts';
import {bridgeOrTunnel, isOneWay, lineOfTravel} from '../osm/road-tags.ts';
import {classifier} from './class-table.ts';
import {areaFeature, joinPieces, lineFeature, MAX_ZOOM, names, zoomToSpan, type MapFeature} from './map-feature.ts';

const RAMP_ZOOM = 11;
const SHORTEST_NAMED_LINE_PIXELS = 60;
/** Text cannot follow a sharper corner, so joining there would only hide the label. */
const SHARPEST_NAMED_TURN_DEGREES = 50;

const classifyWay = classifier({
  motorway: 'highway=motorway|motorway_link',
  trunk: 'highway=trunk|trunk_link',
  primary: 'highway=primary|primary_link',
  secondary: 'highway=secondary|secondary_link',
  tertiary: 'highway=tertiary|tertiary_link',
  minor: 'highway=residential|unclassified|living_street|road',
  service: 'highway=service',
  track: 'highway=track',
  path: 'highway=pedestrian|footway|path|cycleway|steps',
  rail: 'railway=rail',
  ferry: 'route=ferry',
  pier: 'man_made=pier|breakwater',
});

/** The first zoom of each class's line, and of its name. */
const ZOOMS: Record<string, {line: number; name: number}> = {
  motorway: {line: 4, name: 8},
  trunk: {line: 5, name: 8},
  primary: {line: 7, name: 11},
  secondary: {line: 9, name: 12},
  tertiary: {line: 10, name: 13},
  minor: {line: 11, name: 14},
  service: {line: 13, name: 14},
  track: {line: 13, name: 14},
  path: {line: 14, name: 14},
  rail: {line: 10, name: 14},
  ferry: {line: 10, name: 12},
  pier: {line: 12, name: 14},
};

function roadClass(tags: Tags): {class: string; subclass?: string} | undefined {
  const way = classifyWay(tags);
  return way && (way.class === 'path' || way.class === 'rail' ? way : {class: way.class});
}

function isRamp(tags: Tags): boolean {
  return tags.highway?.endsWith('_link') ?? false;
}

export function transportationLayer({ways, areas}: Extract): MapFeature[] {
  const pieces = ways.flatMap(way => {
    const {tags} = way;
    const road = roadClass(tags);
    if (!road) return [];
    const properties = {
      ...road,
      brunnel: bridgeOrTunnel(tags),
      oneway: isOneWay(tags) ? 1 : undefined,
      ramp: isRamp(tags) ? 1 : undefined,
      service: tags.service,
      layer: Number(tags.layer) || undefined,
    };
    const minZoom = tags.service ? MAX_ZOOM : Math.max(ZOOMS[road.class].line, isRamp(tags) ? RAMP_ZOOM : 0);
    return [{line: lineOfTravel(way), properties, minZoom}];
  });
  const squaresAndPiers = areas.flatMap(({tags, shape}) => {
    const road = roadClass(tags);
    return road?.class === 'path' || road?.class === 'pier' ? [areaFeature(shape, road, ZOOMS[road.class].line)] : [];
  });
  return [...squaresAndPiers, ...joinPieces(pieces).map(lineFeature)];
}

export function transportationNameLayer({ways}: Extract): MapFeature[] {
  const pieces = ways.flatMap(({tags, shape}) => {
    const road = roadClass(tags);
    const ref = tags.highway && tags.ref?.split(';')[0];
    if (!road || isRamp(tags) || !(tags.name ?? ref)) return [];
    const properties = {...road, ...names(tags), ref, ref_length: ref?.length};
    return [{line: shape, properties, minZoom: ZOOMS[road.class].name}];
  });
  return joinPieces(pieces, SHARPEST_NAMED_TURN_DEGREES).map(piece => {
    const longEnoughAt = zoomToSpan(lineLength(piece.line), SHORTEST_NAMED_LINE_PIXELS);
    return lineFeature({...piece, minZoom: Math.max(piece.minZoom, longEnoughAt)});
  });
}
