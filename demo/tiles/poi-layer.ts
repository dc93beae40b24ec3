import {groupBy} from '../geometry/group-by.ts';
import type {Extract} from '../osm/read-extract.ts';
import {classifier} from './class-table.ts';
import {areaSide, labelPoint, MAX_ZOOM, names, pointFeature, type MapFeature} from './map-feature.ts';

/** Ranks are counted within the tiles of this zoom, so that a limit on the rank thins points evenly. */
const RANK_GRID_ZOOM = 15;
const STATION_ZOOM = 12;

/** Most important first. */
const POI_CLASSES = {
  railway: 'railway=station|halt',
  ferry_terminal: 'amenity=ferry_terminal',
  stadium: 'leisure=stadium',
  hospital: 'amenity=hospital',
  park: 'leisure=park|garden|golf_course landuse=recreation_ground',
  attraction: 'tourism=attraction|viewpoint|zoo|theme_park',
  museum: 'tourism=museum|gallery',
  college: 'amenity=university|college',
  theatre: 'amenity=theatre|cinema|arts_centre',
  town_hall: 'amenity=townhall|courthouse',
  monument: 'historic=monument|castle|city_gate',
  cemetery: 'landuse=cemetery',
  place_of_worship: 'amenity=place_of_worship',
  library: 'amenity=library',
  fuel: 'amenity=fuel',
  parking: 'amenity=parking',
  school: 'amenity=school|kindergarten',
  lodging: 'tourism=hotel|hostel|guest_house|motel',
  grocery: 'shop=supermarket|mall|department_store amenity=marketplace',
  police: 'amenity=police',
  restaurant: 'amenity=restaurant|fast_food',
  cafe: 'amenity=cafe|ice_cream',
  bar: 'amenity=bar|pub',
  pharmacy: 'amenity=pharmacy',
  bank: 'amenity=bank',
  bus: 'amenity=bus_station highway=bus_stop',
  shop: 'shop=*',
};

export type PoiClass = keyof typeof POI_CLASSES;

const classify = classifier(POI_CLASSES);
const IMPORTANCE = Object.keys(POI_CLASSES);

export function poiLayer({nodes, areas}: Extract): MapFeature[] {
  const grounds = areas
    .filter(({tags}) => tags.name && classify(tags))
    .sort((a, b) => areaSide(b.shape) - areaSide(a.shape))
    .map(area => ({...area, shape: labelPoint(area.shape)}));
  const pois = [...grounds, ...nodes]
    .flatMap(({tags, shape}) => {
      const kind = classify(tags);
      return kind ? [{kind, tags, point: shape}] : [];
    })
    .sort((a, b) => IMPORTANCE.indexOf(a.kind.class) - IMPORTANCE.indexOf(b.kind.class));

  const cells = groupBy(pois, ({point}) => point.map(value => Math.floor(value * 2 ** RANK_GRID_ZOOM)).join());
  return [...cells.values()].flatMap(cell =>
    cell.map(({kind, tags, point}, index) => {
      const minZoom = kind.class === 'railway' ? STATION_ZOOM : MAX_ZOOM;
      return pointFeature(point, {...kind, rank: index + 1, ...names(tags)}, minZoom);
    }),
  );
}
