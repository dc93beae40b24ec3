/** Incident Details 4, and the Viewport service that gives its Traffic Model ID. */
import {
  type Box,
  boxAround,
  boxesOverlap,
  EQUATOR_METERS,
  type Line,
  type Point,
  toLatLng,
  toPoint,
} from '../geometry/plane.ts';
import {type CityIncidents, isoTime, type SimulatedIncident} from './city-incidents.ts';
import {clusterIcon, clustersOf} from './incident-clusters.ts';
import {MAX_ZOOM, readChoice, readCorners, readInteger} from './request-values.ts';
import type {Endpoint} from './tomtom-route.ts';
import {inFormat} from './v4-formats.ts';

const MOST_TILES_A_SIDE = 16;
const STYLES = ['s0', 's0-dark', 's1', 's2', 's3', 'night'];

const PROJECTIONS = {
  EPSG900913: {
    read: (x: number, y: number): Point => [x / EQUATOR_METERS + 0.5, 0.5 - y / EQUATOR_METERS],
    write: ([x, y]: Point) => ({x: (x - 0.5) * EQUATOR_METERS, y: (0.5 - y) * EQUATOR_METERS}),
  },
  EPSG4326: {
    read: (lng: number, lat: number) => toPoint({lat, lng}),
    write: (point: Point) => ({x: toLatLng(point).lng, y: toLatLng(point).lat}),
  },
};

export function detailsV4Endpoints(incidents: CityIncidents): Endpoint[] {
  return [
    {
      path: /^\/traffic\/services\/4\/incidentDetails\/([^/]+)\/([^/]+)\/([^/]+)\/([^/]+)\/([^/]+)$/,
      modelIn: ({groups}) => groups[3],
      isUncached: true,
      answer({groups: [style, corners, zoomText, , format], parameters, seconds}) {
        const {read, write} =
          PROJECTIONS[
            readChoice('projection', parameters.get('projection') ?? 'EPSG900913', ['EPSG900913', 'EPSG4326'])
          ];
        const zoom = readInteger('zoom', zoomText, MAX_ZOOM);
        const [minY, minX, maxY, maxX] = readCorners(corners);
        const box = trimmed([...read(minX, maxY), ...read(maxX, minY)], zoom);
        const all = incidents.at(seconds);
        const groups =
          readChoice('style', style, STYLES) === 'night' ? all.map(each => [each]) : clustersOf(all, zoom - 1);

        const single = (incident: SimulatedIncident) => ({
          id: incident.id,
          p: write(incident.line[0]),
          op: parameters.get('originalPosition') === 'true' ? write(incident.line[0]) : undefined,
          ...describe(incident),
          v: parameters.has('geometries') && incident.line.length > 1 ? polyline(incident.line) : undefined,
        });
        function cluster(members: SimulatedIncident[], number: number) {
          const [left, top, right, bottom] = boxAround(members.map(({line}) => line[0]));
          return {
            id: `CLUSTER_${number}`,
            p: write([(left + right) / 2, (top + bottom) / 2]),
            ic: clusterIcon(members),
            ty: 0,
            cbl: write([left, bottom]),
            ctr: write([right, top]),
            cs: members.length,
            cpoi: parameters.get('expandCluster') === 'true' ? members.map(single) : undefined,
            l: members.reduce((sum, {meters}) => sum + meters, 0),
          };
        }
        const poi = groups
          .filter(members => members.some(each => boxesOverlap(each.box, box)))
          .map((members, number) => (members.length > 1 ? cluster(members, number) : single(members[0])));
        return inFormat({tm: {'@id': String(seconds), poi}}, format, parameters);
      },
    },
    {
      path: /^\/traffic\/services\/4\/incidentViewport\/([^/]+)\/([^/]+)\/[^/]+\/[^/]+\/(?:true|false)\/([^/]+)$/,
      isUncached: true,
      answer({groups: [corners, zoom, format], parameters, seconds}) {
        readCorners(corners);
        readInteger('zoom', zoom, MAX_ZOOM);
        const trafficState = {'@trafficAge': 0, '@trafficModelId': String(seconds)};
        return inFormat({viewpResp: {trafficState}}, format, parameters);
      },
    },
  ];
}

/** An oversized box is cut down around its middle, not refused. */
function trimmed([left, top, right, bottom]: Box, zoom: number): Box {
  const reach = MOST_TILES_A_SIDE / 2 ** zoom / 2;
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  return [Math.max(left, x - reach), Math.max(top, y - reach), Math.min(right, x + reach), Math.min(bottom, y + reach)];
}

function describe({
  events: [what, why],
  magnitude,
  from,
  to,
  meters,
  delaySeconds,
  startSeconds,
  endSeconds,
}: SimulatedIncident) {
  const times = {sd: isoTime(startSeconds), ed: isoTime(endSeconds)};
  return {
    ic: what.icon,
    ty: magnitude,
    cs: 0,
    d: what.description,
    ...times,
    c: why?.description,
    f: from,
    t: to,
    l: meters,
    dl: delaySeconds,
  };
}

/** In degrees whatever the projection, as the service's newer answers have it. */
function polyline(line: Line): string {
  const numbers = line.map(toLatLng).flatMap(({lat, lng}) => [Math.round(lat * 1e5), Math.round(lng * 1e5)]);
  const codes = numbers.flatMap((number, index) => {
    const step = number - (numbers[index - 2] ?? 0);
    const digits = [...(step < 0 ? -2 * step - 1 : 2 * step).toString(32)].reverse();
    return digits.map((digit, at) => 63 + parseInt(digit, 32) + (at < digits.length - 1 ? 32 : 0));
  });
  return String.fromCharCode(...codes);
}
