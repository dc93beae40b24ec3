import {quote} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {attributeOf, type XmlElement} from '@traffic-map/io/xml-reader';
import {findOpenLr} from '@traffic-map/openlr/codec/read-xml';
import type {AlertCLocation, IncidentGeometry} from '../../incidents/incident.ts';
import {unlessEmpty} from '../../left-out.ts';
import {badRecord} from '../bad-records.ts';
import type {Place} from '../feed-record.ts';
import {geometryOfLines, geometryOfPoints} from '../locate/lines.ts';
import {checkedPosition} from '../record-values.ts';
import {childNamed, ElementIndex, numberIn, textIn, toNumber} from './element-index.ts';
import {projectionNamed} from './projections.ts';

const OPENLR_NAME = /^openlr/i;

/** One way of giving the place may be broken, so long as another is sound. */
export function readPlace(locations: XmlElement[], index: ElementIndex, warn: (message: string) => void): Place {
  const faults: MapError[] = [];
  function attempt<Result>(read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof MapError)) throw error;
      faults.push(error);
      return undefined;
    }
  }
  const [display] = index.all('locationForDisplay', 'coordinatesForDisplay');
  const line = attempt(() => lineOf(index));
  const point = line ? undefined : attempt(() => geometryOfPoints(index.all('pointCoordinates').map(positionIn)));
  const place: Place = {
    geometry: line ?? point,
    openlr: attempt(() => unlessEmpty(locations.flatMap(openLrIn))),
    alertC: attempt(() => unlessEmpty(index.all('alertCLinear', 'alertCPoint', 'alertCArea').flatMap(alertCIn))),
    display: display && attempt(() => positionIn(display)),
  };
  if (faults.length > 0 && !Object.values(place).some(Boolean)) throw faults[0];
  for (const fault of faults) warn(`${fault.message}; another of its locations is used`);
  return place;
}

function lineOf(index: ElementIndex): IncidentGeometry | undefined {
  const drawn = index.all('gmlLineString').map(positionList);
  if (drawn.length > 0) return geometryOfLines(drawn);
  const [outline] = index.all('exterior');
  if (outline) {
    const ring = positionList(outline);
    return {type: 'Polygon', coordinates: [String(ring[0]) === String(ring.at(-1)) ? ring : [...ring, ring[0]]]};
  }
  const stretches = index.all('tpegLinearLocation', 'tpeglinearLocation', 'linearByCoordinates').map(stretchIn);
  return geometryOfLines(stretches.filter(positions => positions.length > 1));
}

/** The schema puts `to` before `from`. */
function stretchIn(stretch: XmlElement): number[][] {
  return ['from', 'start', 'intermediate', 'to', 'end'].flatMap(name =>
    stretch.children
      .filter(child => child.name === name)
      .map(end => childNamed(end, 'pointCoordinates') ?? end)
      .filter(end => childNamed(end, 'latitude'))
      .map(positionIn),
  );
}

function positionIn(element: XmlElement): number[] {
  const [lng, lat] = ['longitude', 'latitude'].map(name => {
    const child = childNamed(element, name);
    if (!child) throw badRecord(`<${element.name}> at line ${element.line} has no ${name}`);
    return numberIn(child);
  });
  return checkedPosition(lng, lat);
}

function positionList(line: XmlElement): number[][] {
  const setting = (name: string) => attributeOf(line, name) ?? childNamed(line, name)?.text.trim();
  const srsName = setting('srsName') ?? '';
  const unproject = projectionNamed(srsName);
  if (!unproject) throw badRecord(`the reference system ${quote(srsName)} at line ${line.line} is not supported`);
  const size = setting('srsDimension') === '3' ? 3 : 2;
  const numbers = (childNamed(line, 'posList')?.text.trim() ?? '').split(/\s+/).map(toNumber);
  if (numbers.length % size !== 0 || numbers.some(Number.isNaN)) {
    throw badRecord(`the posList of <${line.name}> at line ${line.line} is not a list of positions`);
  }
  return Array.from({length: numbers.length / size}, (_, i) => {
    const [lng, lat] = unproject(numbers[size * i], numbers[size * i + 1]);
    return checkedPosition(lng, lat);
  });
}

function openLrIn(element: XmlElement): ReturnType<typeof findOpenLr> {
  return OPENLR_NAME.test(element.name) ? findOpenLr(element) : element.children.flatMap(openLrIn);
}

function alertCIn(element: XmlElement): AlertCLocation[] {
  const index = new ElementIndex(element);
  const pointIn = (...names: string[]) => {
    const [point] = index.all(...names);
    const parts = point && new ElementIndex(point);
    return ['specificLocation', 'offsetDistance'].map(name => parts?.all(name).slice(0, 1).map(numberIn).at(0));
  };
  const [primary, primaryOffsetMeters] = pointIn(
    'alertCMethod4PrimaryPointLocation',
    'alertCMethod2PrimaryPointLocation',
    'locationCodeForLinearLocation',
    'areaLocation',
  );
  const [secondary, secondaryOffsetMeters] = pointIn(
    'alertCMethod4SecondaryPointLocation',
    'alertCMethod2SecondaryPointLocation',
  );
  if (primary === undefined) return [];
  return [
    {
      country: index.text('alertCLocationCountryCode'),
      table: index.text('alertCLocationTableNumber'),
      version: index.text('alertCLocationTableVersion'),
      direction: index.all('alertCDirectionCoded').map(textIn).at(0),
      primary,
      primaryOffsetMeters,
      secondary,
      secondaryOffsetMeters,
    },
  ];
}
