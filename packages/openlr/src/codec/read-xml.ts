/** Reads OpenLR's own XML and the spellings of DATEX II versions 2 and 3, which share one structure. */
import type {LatLng} from '@traffic-map/geo/mercator';
import {quote} from '@traffic-map/io/json';
import {parseXml, typeOf, type XmlElement} from '@traffic-map/io/xml-reader';
import {
  badOpenLr,
  FORMS_OF_WAY,
  type Offset,
  type OpenLrLocation,
  ORIENTATIONS,
  type ReferencePoint,
  SIDES,
} from '../location.ts';
import {checked} from './check-location.ts';
import {decodeOpenLr} from './decode-binary.ts';

const ROAD_CLASSES = Array.from({length: 8}, (_, frc) => `frc${frc}`);
const SYNONYMS = new Map([
  ['coordinate', 'coordinates'],
  ['functionalroadclass', 'frc'],
  ['formofway', 'fow'],
  ['bearing', 'bear'],
  ['lowestfrctonextlrpoint', 'lfrcnp'],
  ['distancetonextlrpoint', 'dnp'],
  ['positiveoffset', 'posoff'],
  ['negativeoffset', 'negoff'],
  ['firstdirection', 'linelocationreference'],
  ['oppositedirection', 'linelocationreference'],
  ['binarylocationreference', 'binary'],
  ['asbinary', 'binary'],
]);

/** A location, with its base 64 if it came as such. */
export interface OpenLrReference {
  location: OpenLrLocation;
  code?: string;
}

const READERS = new Map<string, (element: XmlElement) => OpenLrLocation>([
  ['linelocationreference', line => ({type: 'line', points: pointsOf(line), ...offsetsOf(line)})],
  ['geocoordinate', element => ({type: 'geoCoordinate', coordinate: positionIn(element)})],
  ['pointalongline', element => ({type: 'pointAlongLine', ...alongLine(element)})],
  [
    'poiwithaccesspoint',
    poi => ({type: 'poiWithAccessPoint', ...alongLine(poi), coordinate: positionIn(child(poi, 'Coordinates'))}),
  ],
  [
    'circlelocationreference',
    circle => ({type: 'circle', coordinate: positionIn(circle), radius: numberIn(circle, 'Radius')}),
  ],
  ['rectanglelocationreference', element => ({type: 'rectangle', corners: cornersOf(element)})],
  [
    'gridlocationreference',
    grid => ({
      type: 'grid',
      corners: cornersOf(grid),
      columns: numberIn(grid, 'NumColumns'),
      rows: numberIn(grid, 'NumRows'),
    }),
  ],
  [
    'polygonlocationreference',
    polygon => ({
      type: 'polygon',
      corners: childrenOf(child(polygon, 'PolygonCorners'), 'Coordinates').map(positionIn),
    }),
  ],
  [
    'closedlinelocationreference',
    line => {
      const {lat, lng} = positionIn(child(line, 'LocationReferencePoint'));
      return {type: 'closedLine', points: [...legsOf(line), {lat, lng, ...roadIn(child(line, 'LastLine'))}]};
    },
  ],
]);

/** The first location in an OpenLR or DATEX II document. */
export function readOpenLrXml(xml: string): OpenLrLocation {
  const [first] = findOpenLr(parseXml(xml));
  if (!first) throw badOpenLr('the XML holds no OpenLR location');
  return first.location;
}

/** Every location in this element, in document order. */
export function findOpenLr(element: XmlElement): OpenLrReference[] {
  const name = plain(element.name);
  if (name === 'binary' || (name === '' && element.children.length === 0 && element.text.trim() !== '')) {
    const code = element.text.replace(/\s/g, '');
    return [{location: decodeOpenLr(code), code}];
  }
  const read = READERS.get(name) ?? READERS.get(plain(typeOf(element)));
  return read ? [{location: checked(read(element))}] : element.children.flatMap(findOpenLr);
}

/** A name or value without what differs between the spellings. */
function plain(name: string): string {
  const bare = name.toLowerCase().replace(/^openlr|_/g, '');
  return SYNONYMS.get(bare) ?? bare;
}

function childrenOf(parent: XmlElement, name: string): XmlElement[] {
  const wanted = plain(name);
  return parent.children.filter(each => plain(each.name) === wanted);
}

function child(parent: XmlElement, name: string): XmlElement {
  return childrenOf(parent, name)[0] ?? missing(parent, name);
}

/** The spellings wrap some values differently, so those are looked for at any depth. */
function descendant(parent: XmlElement, wanted: string): XmlElement | undefined {
  for (const each of parent.children) {
    const found = plain(each.name) === wanted ? each : descendant(each, wanted);
    if (found) return found;
  }
  return undefined;
}

function missing(parent: XmlElement, name: string): never {
  throw badOpenLr(`<${parent.name}> at line ${parent.line} has no ${name}`);
}

function numberIn(parent: XmlElement, name: string): number {
  const {text, line} = descendant(parent, plain(name)) ?? missing(parent, name);
  if (text.trim() === '' || !Number.isFinite(Number(text))) {
    throw badOpenLr(`the ${name} at line ${line} is ${quote(text)}, which is not a number`);
  }
  return Number(text);
}

function choiceIn(parent: XmlElement, name: string, choices: readonly string[], fallback?: number): number {
  const element = descendant(parent, plain(name));
  if (!element) return fallback ?? missing(parent, name);
  const value = plain(element.text.trim());
  const index = choices.findIndex(choice => choice.toLowerCase() === value);
  if (index < 0) {
    throw badOpenLr(
      `the ${name} at line ${element.line} is ${quote(element.text)}, and not one of ${choices.join(', ')}`,
    );
  }
  return index;
}

function positionIn(element: XmlElement): LatLng {
  return {lat: numberIn(element, 'Latitude'), lng: numberIn(element, 'Longitude')};
}

function roadIn(element: XmlElement) {
  return {
    frc: choiceIn(element, 'FRC', ROAD_CLASSES),
    fow: choiceIn(element, 'FOW', FORMS_OF_WAY),
    bearing: numberIn(element, 'BEAR'),
  };
}

function legsOf(line: XmlElement): ReferencePoint[] {
  return childrenOf(line, 'LocationReferencePoint').map(point => ({
    ...positionIn(point),
    ...roadIn(point),
    lfrcnp: choiceIn(point, 'LFRCNP', ROAD_CLASSES),
    dnp: numberIn(point, 'DNP'),
  }));
}

function pointsOf(line: XmlElement): ReferencePoint[] {
  const last = child(line, 'LastLocationReferencePoint');
  return [...legsOf(line), {...positionIn(last), ...roadIn(last)}];
}

function offsetsOf(line: XmlElement): {positiveOffset?: Offset; negativeOffset?: Offset} {
  const [positive, negative] = ['PosOff', 'NegOff'].map(name =>
    descendant(line, plain(name)) ? numberIn(line, name) : 0,
  );
  return {
    ...(positive !== 0 && {positiveOffset: {meters: positive}}),
    ...(negative !== 0 && {negativeOffset: {meters: negative}}),
  };
}

function alongLine(element: XmlElement) {
  const {positiveOffset} = offsetsOf(element);
  return {
    points: pointsOf(element),
    ...(positiveOffset && {positiveOffset}),
    orientation: choiceIn(element, 'Orientation', ORIENTATIONS, 0),
    sideOfRoad: choiceIn(element, 'SideOfRoad', SIDES, 0),
  };
}

function cornersOf(element: XmlElement): LatLng[] {
  return ['LowerLeft', 'UpperRight'].map(name =>
    positionIn(descendant(element, plain(name)) ?? missing(element, name)),
  );
}
