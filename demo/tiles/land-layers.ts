import type {Extract} from '../osm/read-extract.ts';
import {classifier} from './class-table.ts';
import {areaFeature, areaSide, joinPieces, lineFeature, names, type MapFeature} from './map-feature.ts';

const AEROWAY_ZOOMS: Partial<Record<string, number>> = {aerodrome: 10, runway: 10, apron: 12, taxiway: 12, helipad: 14};

const classifyCover = classifier({
  wood: 'landuse=forest natural=wood',
  wetland: 'natural=wetland',
  sand: 'natural=sand|beach',
  rock: 'natural=bare_rock',
  farmland: 'landuse=farmland|orchard|allotments|plant_nursery',
  grass:
    'leisure=park|garden|golf_course|common natural=grassland|scrub landuse=grass|meadow|village_green|recreation_ground',
});

/** In this layer the class is the tag's own value. */
const classifyUse = classifier({
  district: 'landuse=residential|commercial|retail|industrial|garages|railway|military|cemetery|quarry',
  campus: 'amenity=hospital|school|kindergarten|college|university|bus_station',
  leisure: 'leisure=stadium|pitch|playground|track tourism=zoo|theme_park',
});

export function landcoverLayer({areas}: Extract): MapFeature[] {
  return areas.flatMap(({tags, shape}) => {
    const cover = classifyCover(tags);
    return cover ? [areaFeature(shape, {...cover})] : [];
  });
}

/** Largest first, so that a pitch is drawn over its school and the school over its district. */
export function landuseLayer({areas}: Extract): MapFeature[] {
  return areas
    .filter(({tags}) => classifyUse(tags))
    .sort((a, b) => areaSide(b.shape) - areaSide(a.shape))
    .map(({tags, shape}) => areaFeature(shape, {class: classifyUse(tags)?.subclass}));
}

/** Protected land. A city's parks are in `landcover`. */
export function parkLayer({areas}: Extract): MapFeature[] {
  const classify = classifier({park: 'boundary=protected_area|national_park leisure=nature_reserve'});
  return areas.flatMap(({tags, shape}) => {
    const park = classify(tags);
    return park ? [areaFeature(shape, {class: park.subclass, ...names(tags)})] : [];
  });
}

export function aerowayLayer({ways, areas}: Extract): MapFeature[] {
  const grounds = areas.flatMap(({tags, shape}) => {
    const minZoom = AEROWAY_ZOOMS[tags.aeroway ?? ''];
    return minZoom === undefined ? [] : [areaFeature(shape, {class: tags.aeroway}, minZoom)];
  });
  const strips = ways.flatMap(({tags, shape}) => {
    const minZoom = AEROWAY_ZOOMS[tags.aeroway ?? ''];
    return minZoom === undefined ? [] : [{line: shape, properties: {class: tags.aeroway, ref: tags.ref}, minZoom}];
  });
  return [...grounds, ...joinPieces(strips).map(lineFeature)];
}

export function boundaryLayer({ways}: Extract): MapFeature[] {
  const pieces = ways
    .filter(({tags}) => tags.boundary === 'administrative' && Number(tags.admin_level) > 0)
    .map(({tags, shape}) => {
      const level = Number(tags.admin_level);
      return {line: shape, properties: {admin_level: level, disputed: 0, maritime: 0}, minZoom: level <= 4 ? 4 : 10};
    });
  return joinPieces(pieces).map(lineFeature);
}
