import type {LatLng} from '@traffic-map/geo/mercator';
import {
  FORMS_OF_WAY,
  offsetMeters,
  type OpenLrLocation,
  ORIENTATIONS,
  type ReferencePoint,
  type RoadLocation,
  SIDES,
} from '../location.ts';
import {checked} from './check-location.ts';

const NAMESPACE = 'http://www.openlr.org/openlr';
/** Other DATEX II names are OpenLR's with a prefix. */
const DATEX_NAMES: Record<string, string> = {
  Coordinates: 'openlrCoordinate',
  Latitude: 'latitude',
  Longitude: 'longitude',
  FRC: 'openlrFunctionalRoadClass',
  FOW: 'openlrFormOfWay',
  BEAR: 'openlrBearing',
  LFRCNP: 'openlrLowestFRCToNextLRPoint',
  DNP: 'openlrDistanceToNextLRPoint',
  PosOff: 'openlrPositiveOffset',
  NegOff: 'openlrNegativeOffset',
};

type Tag = [name: string, content: string | number | Tag[]];

export interface XmlOptions {
  /** The `LocationID` of an OpenLR document. */
  id?: string;
  /** `datex2` gives the element that goes into a DATEX II location's extension, and not a whole document. */
  dialect?: 'openlr' | 'datex2';
}

export function writeOpenLrXml(location: OpenLrLocation, {id = '', dialect = 'openlr'}: XmlOptions = {}): string {
  const isDatex = dialect === 'datex2';
  const reference = new TagBuilder(isDatex).reference(checked(location));
  if (isDatex) return print(reference, '', name => DATEX_NAMES[name] ?? `openlr${name}`);
  const body: Tag[] = [
    ['LocationID', id],
    ['XMLLocationReference', [reference]],
  ];
  const inner = body.map(tag => print(tag, '  ', name => name)).join('');
  return `<?xml version="1.0" encoding="UTF-8"?>\n<OpenLR xmlns="${NAMESPACE}">\n${inner}</OpenLR>\n`;
}

function print([name, content]: Tag, indent: string, spell: (name: string) => string): string {
  const inner = Array.isArray(content)
    ? `\n${content.map(tag => print(tag, `${indent}  `, spell)).join('')}${indent}`
    : String(content).replace(/[<>&]/g, mark => `&#${mark.charCodeAt(0)};`);
  return `${indent}<${spell(name)}>${inner}</${spell(name)}>\n`;
}

class TagBuilder {
  constructor(readonly isDatex: boolean) {}

  reference(location: OpenLrLocation): Tag {
    const point = (name: string, content: Tag[]): Tag => ['PointLocationReference', [[name, content]]];
    const area = (name: string, content: Tag[]): Tag => [
      'AreaLocationReference',
      [[`${name}LocationReference`, content]],
    ];
    switch (location.type) {
      case 'line':
        return ['LineLocationReference', [...this.#points(location), ['Offsets', this.#offsets(location)]]];
      case 'closedLine':
        return area('ClosedLine', this.#points(location));
      case 'geoCoordinate':
        return point('GeoCoordinate', [this.#position(location.coordinate)]);
      case 'pointAlongLine':
      case 'poiWithAccessPoint': {
        const poi = 'coordinate' in location ? [this.#position(location.coordinate)] : [];
        const sides: Tag[] = [
          ['SideOfRoad', this.#choice(SIDES[location.sideOfRoad])],
          ['Orientation', this.#choice(ORIENTATIONS[location.orientation])],
        ];
        const content: Tag[] = this.isDatex
          ? [...sides, ...this.#offsets(location), ...this.#points(location), ...poi]
          : [...this.#points(location), ['Offsets', this.#offsets(location)], ...poi, ...sides];
        return point(poi.length > 0 ? 'PoiWithAccessPoint' : 'PointAlongLine', content);
      }
      case 'circle':
        return area('Circle', [
          ['GeoCoordinate', [this.#position(location.coordinate)]],
          ['Radius', Math.round(location.radius)],
        ]);
      case 'rectangle':
        return area('Rectangle', [this.#rectangle(location.corners)]);
      case 'grid':
        return area('Grid', [
          this.#rectangle(location.corners),
          ['NumColumns', location.columns],
          ['NumRows', location.rows],
        ]);
      case 'polygon':
        return area('Polygon', [['PolygonCorners', location.corners.map(corner => this.#position(corner))]]);
    }
  }

  #position({lat, lng}: LatLng, name = 'Coordinates'): Tag {
    const tags: Tag[] = [
      ['Longitude', lng],
      ['Latitude', lat],
    ];
    return [name, this.isDatex ? tags.reverse() : tags];
  }

  #rectangle([lowerLeft, upperRight]: LatLng[]): Tag {
    return ['Rectangle', [this.#position(lowerLeft, 'LowerLeft'), this.#position(upperRight, 'UpperRight')]];
  }

  #points({type, points}: RoadLocation): Tag[] {
    return points.map((point, i): Tag => {
      const isLast = i === points.length - 1;
      if (isLast && type === 'closedLine') return ['LastLine', this.#road(point)];
      const content: Tag[] = [this.#position(point), ['LineAttributes', this.#road(point)]];
      if (isLast) return ['LastLocationReferencePoint', content];
      const path: Tag[] = [
        ['LFRCNP', `FRC${point.lfrcnp}`],
        ['DNP', Math.round(point.dnp ?? 0)],
      ];
      return ['LocationReferencePoint', [...content, ['PathAttributes', path]]];
    });
  }

  #road({frc, fow, bearing}: ReferencePoint): Tag[] {
    return [
      ['FRC', `FRC${frc}`],
      ['FOW', this.#choice(FORMS_OF_WAY[fow])],
      ['BEAR', Math.round(bearing) % 360],
    ];
  }

  #offsets(location: Exclude<RoadLocation, {type: 'closedLine'}>): Tag[] {
    const {points} = location;
    const positive: Tag = ['PosOff', Math.round(offsetMeters(location.positiveOffset, points[0].dnp ?? 0))];
    if (location.type !== 'line') return [positive];
    return [
      positive,
      ['NegOff', Math.round(offsetMeters(location.negativeOffset, points[points.length - 2].dnp ?? 0))],
    ];
  }

  #choice(name: string): string {
    if (this.isDatex) return name;
    // OpenLR's schema writes these two as one word.
    return (name === 'slipRoad' || name === 'trafficSquare' ? name : name.replace(/[A-Z]/g, '_$&')).toUpperCase();
  }
}
