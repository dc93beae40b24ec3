import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {wrapDegrees} from '@traffic-map/geo/mercator';
import {MapError} from '@traffic-map/io/map-error';
import fc from 'fast-check';
import {coordinatesOf} from '../location.ts';
import {decodeOpenLr} from './decode-binary.ts';
import {encodeOpenLr, encodeOpenLrBytes} from './encode-binary.ts';
import {readOpenLrXml} from './read-xml.ts';
import {writeOpenLrXml} from './write-xml.ts';

const near = (found, expected, within) =>
  assert.ok(Math.abs(found - expected) <= within, `${found} is not ${expected}`);
const upTo = max => fc.integer({min: 0, max});
const degrees = limit => fc.integer({min: -limit * 1e6, max: limit * 1e6}).map(n => n / 1e6);
const road = {frc: upTo(7), fow: upTo(7), bearing: upTo(359)};
const offset = fc.integer({min: 1, max: 100}).map(meters => ({meters}));
const start = fc.record({lat: degrees(80), lng: fc.oneof(degrees(180), fc.constantFrom(179.99, -179.99, 0))});
const chain = (minLength, maxLength) =>
  fc
    .tuple(start, fc.array(fc.tuple(degrees(0.15), degrees(0.15)), {minLength, maxLength}))
    .map(([{lat, lng}, steps]) =>
      steps.map(([north, east]) => ({lat: (lat += north), lng: wrapDegrees((lng += east))})),
    );
const points = (min, max) =>
  fc
    .tuple(
      chain(min, max),
      fc.infiniteStream(fc.record({...road, lfrcnp: upTo(7), dnp: fc.integer({min: 200, max: 15_000})})),
      fc.record(road),
    )
    .map(([places, legs, last]) =>
      places.map((place, i) => ({...place, ...(i < places.length - 1 ? legs.next().value : last)})),
    );
const along = {points: points(2, 2), positiveOffset: offset, orientation: upTo(3), sideOfRoad: upTo(3)};
const corners = fc.oneof(chain(2, 2), fc.tuple(start, start));
const typed = (type, fields) => fc.record({type: fc.constant(type), ...fields});
const anyLocation = fc
  .oneof(
    typed('line', {points: points(2, 6), positiveOffset: offset, negativeOffset: offset}),
    typed('line', {points: points(2, 3)}),
    typed('closedLine', {
      points: points(2, 5).map(all => all.with(-1, {...all.at(-1), lat: all[0].lat, lng: all[0].lng})),
    }),
    typed('pointAlongLine', along),
    typed('poiWithAccessPoint', along).map(poi => ({
      ...poi,
      coordinate: {lat: poi.points[1].lat, lng: poi.points[0].lng},
    })),
    typed('geoCoordinate', {coordinate: start}),
    typed('circle', {coordinate: start, radius: fc.oneof(upTo(300), upTo(2 ** 32 - 1))}),
    typed('rectangle', {corners}),
    typed('grid', {corners, columns: fc.integer({min: 1, max: 65_535}), rows: fc.integer({min: 1, max: 9})}),
    typed('polygon', {corners: chain(3, 60)}),
  )
  .map(location => JSON.parse(JSON.stringify(location)));

describe('the binary format', () => {
  it('reads a line, with each value in the middle of its interval', () => {
    const {type, points, positiveOffset, negativeOffset} = decodeOpenLr('CwRbWyNG9RpsCQCb/jsbtAT/6/+jK1lE');
    assert.deepEqual(
      [type, points.length, positiveOffset, negativeOffset],
      ['line', 3, {fraction: 68.5 / 256}, undefined],
    );
    const [first, , last] = points;
    near(first.lng, 6.1268198, 1e-7);
    near(last.lat, 49.6030578, 1e-7);
    assert.deepEqual(
      [first.frc, first.fow, first.lfrcnp, first.bearing, Math.round(first.dnp)],
      [3, 2, 3, 140.625, 557],
    );
    assert.deepEqual([last.frc, last.fow, last.bearing, last.dnp], [5, 3, 286.875, undefined]);
  });

  it('reads the offsets of version 2 as metres', () => {
    const line = decodeOpenLr('CgRbWyNG9RpsCQCa/jsbtAT/6/+kK3kDAg==');
    near(line.positiveOffset.meters, 205, 0.5);
    near(line.negativeOffset.meters, 146.5, 0.5);
  });

  it('reads places west and south of zero', () => {
    const {coordinate} = decodeOpenLr('I+djotZ9eA==');
    near(coordinate.lng, -34.6089398, 1e-7);
    near(coordinate.lat, -58.3732688, 1e-7);
  });

  it('wraps a line that crosses the antimeridian', () => {
    const code = 'C3//0fQNpxtoAwDIAAAbGA==';
    near(decodeOpenLr(code).points[1].lng, -179.99902, 1e-5);
    assert.equal(encodeOpenLr(decodeOpenLr(code)), code);
  });

  it('ignores an offset byte whose flag is clear', () => {
    assert.equal(decodeOpenLr('KwRbnyNGfhJBAv/P/7WSAEw=').positiveOffset, undefined);
  });

  it('writes every type so that it reads back within its precision, and then no longer changes', () => {
    fc.assert(
      fc.property(anyLocation, location => {
        const read = decodeOpenLr(encodeOpenLrBytes(location));
        assert.equal(read.type, location.type);
        coordinatesOf(location).forEach(({lat, lng}, i) => {
          near(coordinatesOf(read)[i].lat, lat, 1.1e-5);
          // The format has no value for the last step before 180°.
          near(wrapDegrees(coordinatesOf(read)[i].lng - lng), 0, lng > 179.9999 ? 3.3e-5 : 1.1e-5);
        });
        location.points?.forEach((point, i) => {
          const {frc, fow, lfrcnp, bearing, dnp = 0} = read.points[i];
          assert.deepEqual([frc, fow, lfrcnp], [point.frc, point.fow, point.lfrcnp]);
          near(bearing, point.bearing, 5.625);
          near(dnp, point.dnp ?? 0, 29.31);
        });
        if (location.negativeOffset) {
          near(read.negativeOffset.fraction, location.negativeOffset.meters / location.points.at(-2).dnp, 1 / 511);
        }
        for (const name of ['radius', 'columns', 'rows', 'orientation', 'sideOfRoad'])
          assert.equal(read[name], location[name]);
        assert.equal(encodeOpenLr(read), encodeOpenLr(location));
      }),
    );
  });

  it('names what is wrong with a code', () => {
    assert.throws(() => decodeOpenLr('CCkBEAAlJAi8NSSC8wAJBQQDAwEACgUEA45fAP9NBmwACQUEAwOAADAAAA=='), /TPEG.*HERE/);
    assert.throws(() => decodeOpenLr('not a code!'), /not base 64/);
    assert.throws(() => decodeOpenLr('CwRbWyNG'), /line has .* this code has 6/);
    assert.throws(() => decodeOpenLr('CwRbWyNG9RpsCQCb/jsbtAT/6/+jK1k='), /announces an offset/);
    assert.throws(() => decodeOpenLr('IwAAAH///w=='), /latitude must be from -90 to 90/);
  });

  it('refuses to write what the format cannot hold', () => {
    const line = decodeOpenLr('CwRbWyNG9RpsCQCb/jsbtAT/6/+jK1lE');
    const changed = change => ({...line, points: line.points.with(1, {...line.points[1], ...change})});
    assert.throws(() => encodeOpenLr(changed({dnp: 16_000})), /15 km/);
    assert.throws(() => encodeOpenLr(changed({lng: 7})), /0\.327°/);
    assert.throws(() => encodeOpenLr(changed({frc: 8})), /road class must be from 0 to 7/);
  });

  it('either reads any bytes as a location that can be written, or refuses them', () => {
    const header = fc.constantFrom(0x0b, 0x0a, 0x23, 0x2b, 0x03, 0x43, 0x13, 0x5b, 0x08, 0xff);
    fc.assert(
      fc.property(header, fc.uint8Array({maxLength: 32, size: 'max'}), (first, rest) => {
        try {
          const location = decodeOpenLr(Uint8Array.of(first, ...rest));
          assert.equal(decodeOpenLr(encodeOpenLr(location)).type, location.type);
        } catch (error) {
          assert.ok(error instanceof MapError, error);
        }
      }),
      {numRuns: 3000},
    );
  });
});

describe('the XML formats', () => {
  for (const dialect of ['openlr', 'datex2']) {
    it(`write every type in the ${dialect} spelling so that it reads back the same`, () => {
      fc.assert(
        fc.property(anyLocation, each => assert.deepEqual(readOpenLrXml(writeOpenLrXml(each, {dialect})), each)),
      );
    });
  }

  it("spell names and values as OpenLR's schema does, and keep the id text", () => {
    const line = decodeOpenLr('CwRbWyNG9RpsCQCb/jsbtAT/6/+jK1lE');
    line.points[1].fow = 6;
    const xml = writeOpenLrXml(line, {id: '<a>&'}).replace(/\s*\n\s*/g, '');
    assert.match(xml, /<LocationID>&#60;a&#62;&#38;<\/LocationID>/);
    assert.match(
      xml,
      /<FRC>FRC3<\/FRC><FOW>MULTIPLE_CARRIAGEWAY<\/FOW><BEAR>141<\/BEAR>.*<FOW>SLIPROAD<.*<PosOff>149</,
    );
  });

  it('read the spelling of DATEX II version 3, which names the type in an attribute', () => {
    const xml = `<l:openlrPointLocationReference xsi:type="l:OpenlrGeoCoordinate"><l:openlrCoordinates>
      <l:latitude>1.5</l:latitude><l:longitude>-2</l:longitude></l:openlrCoordinates></l:openlrPointLocationReference>`;
    assert.deepEqual(readOpenLrXml(xml), {type: 'geoCoordinate', coordinate: {lat: 1.5, lng: -2}});
  });

  it('name the line of a bad value', () => {
    const xml = writeOpenLrXml(decodeOpenLr('I+djotZ9eA==')).replace(/<Latitude>[^<]*/, '<Latitude>north');
    assert.throws(() => readOpenLrXml(xml), /Latitude at line 9 is "north"/);
  });
});

it('names the fault in a location of an unknown type, or one that lacks a part', () => {
  for (const write of [encodeOpenLr, writeOpenLrXml]) {
    assert.throws(
      () => write({type: 'Circle', coordinate: {lat: 1, lng: 2}, radius: 5}),
      /one of line, .* is "Circle"/,
    );
    assert.throws(() => write({type: 'line', coordinate: {lat: 1, lng: 2}}), /line needs "points"/);
  }
});
