import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {writeOpenLrXml} from '@traffic-map/openlr/codec/write-xml';
import {decodeOpenLr} from '@traffic-map/openlr/codec/decode-binary';
import {datex, DATEX_JAM, datexRecord, LINE_CODE, openLrPlace, POINT_CODE} from '../feed.fixtures.ts';
import {Locator} from '../locate/locator.ts';
import {readFeed} from '../snapshot.ts';

const incidentsOf = async xml => new Locator().locate((await readFeed(xml)).records);
const one = async (type, content) => (await incidentsOf(datex(datexRecord('R', type, content))))[0];
const at = (lat, lng, name = 'pointCoordinates') =>
  `<${name}><latitude>${lat}</latitude><longitude>${lng}</longitude></${name}>`;
const gml = (positions, attributes = '') =>
  `<gmlLineString ${attributes}><posList>${positions}</posList></gmlLineString>`;
const placed = async content => {
  const {geometry, properties} = await one('Accident', `<locationReference>${content}</locationReference>`);
  return [properties.located, geometry?.type, geometry?.coordinates];
};

describe('DATEX II', () => {
  it("gives the values of TomTom's version 1", async () => {
    const [{properties}] = await incidentsOf(datex(DATEX_JAM));
    assert.deepEqual(properties, {
      id: 'J',
      situationId: 'S',
      category: 'jam',
      magnitude: 'minor',
      located: 'approximate',
      openlr: LINE_CODE,
      comments: {de: 'Stau „Süd“ & <b>', en: 'Queue'},
      alertCCodes: [115],
      tendency: 'trafficBuildingUp',
      probability: 'probable',
      delaySeconds: 94,
      speedKmh: 18,
      startTime: '2024-05-01T12:00:00Z',
      endTime: '2024-05-01T12:30:00Z',
    });
  });

  it('knows a jam-ahead warning by its point location', async () => {
    const {geometry, properties} = await one('AbnormalTraffic', openLrPlace(POINT_CODE));
    assert.deepEqual([geometry.type, properties.jamAhead], ['Point', true]);
  });

  it('reads by local names, inside SOAP, with prefixes that are never declared', async () => {
    const prefixed = datex(DATEX_JAM)
      .replace(/<\?.*\?>/, '')
      .replace(/<(\/?)(?=\w)/g, '<$1sit:')
      .replaceAll('type="', 'type="q1:');
    assert.deepEqual(
      await incidentsOf(`<s:Envelope><s:Body>${prefixed}</s:Body></s:Envelope>`),
      await incidentsOf(datex(DATEX_JAM)),
    );
  });

  it('takes the category from the type, its details, the ALERT-C code or the cause', async () => {
    const tag = (name, text) => `<${name}>${text}</${name}>`;
    const cases = [
      ['MaintenanceWorks', '', 'roadWorks'],
      [
        'RoadOrCarriagewayOrLaneManagement',
        tag('roadOrCarriagewayOrLaneManagementType', 'carriagewayClosures'),
        'roadClosed',
      ],
      ['RoadOrCarriagewayOrLaneManagement', tag('roadOrCarriagewayOrLaneManagementType', 'laneClosures'), 'laneClosed'],
      ['NetworkManagement', tag('networkManagementType', 'roadClosed'), 'roadClosed'],
      ['VehicleObstruction', tag('vehicleObstructionType', 'brokenDownVehicle'), 'brokenDownVehicle'],
      ['PoorEnvironmentConditions', tag('poorEnvironmentType', 'denseFog'), 'fog'],
      ['PoorEnvironmentConditions', tag('poorEnvironmentType', 'freezingRain'), 'ice'],
      ['PoorEnvironmentConditions', tag('poorEnvironmentType', 'crosswinds'), 'wind'],
      ['Conditions', tag('alertCEventCode', 1109), 'rain'],
      ['EnvironmentalObstruction', tag('environmentalObstructionType', 'flooding'), 'flooding'],
      ['AnimalPresenceObstruction', '', 'dangerousConditions'],
      ['ReroutingManagement', '', 'detour'],
      ['SpeedManagement', tag('cause', tag('causeType', 'roadMaintenance')), 'roadWorks'],
      ['PublicEvent', '', 'unknown'],
    ];
    for (const [type, content, category] of cases)
      assert.equal((await one(type, content)).properties.category, category, content || type);
  });

  it('reads lines latitude first, and from `from` to `to` whatever their order', async () => {
    const expected = [
      'coordinates',
      'LineString',
      [
        [5, 52],
        [6, 53],
      ],
    ];
    assert.deepEqual(await placed(at(1, 1, 'coordinatesForDisplay') + gml('52 5\n53 6', 'srsName="WGS 84"')), expected);
    assert.deepEqual(await placed(gml('52 5 0 53 6 0', 'srsDimension="3"')), expected);
    assert.deepEqual(
      await placed(`<tpegLinearLocation><to>${at(53, 6)}</to><from>${at(52, 5)}</from></tpegLinearLocation>`),
      expected,
    );
  });

  it('unprojects UTM', async () => {
    // On the central meridian the northing is 0.9996 of the meridian's length, which is 6,654,072.8 m up to 60°.
    const [, , [[lng, lat], [westLng]]] = await placed(
      gml('500000 6651411.19 400000 6651411.19', 'srsName="EPSG:25833"'),
    );
    assert.ok(
      lng === 15 && Math.abs(lat - 60) < 1e-6 && Math.abs(westLng - 13.2076) < 1e-3,
      `${lng} ${lat} ${westLng}`,
    );
  });

  it('falls back on the display point when a line is in an unknown system', async () => {
    assert.deepEqual(await placed(at(1, 2, 'coordinatesForDisplay') + gml('9 9 8 8', 'srsName="EPSG:28992"')), [
      'coordinates',
      'Point',
      [2, 1],
    ]);
  });

  it("does not take a detour's route for the record's place", async () => {
    const {geometry} = await one(
      'ReroutingManagement',
      `<locationReference>${at(1, 2)}</locationReference><alternativeRoute>${gml('52 5 53 6')}</alternativeRoute>`,
    );
    assert.deepEqual(geometry.coordinates, [2, 1]);
  });

  it('reads OpenLR that is spelled out, areas included', async () => {
    const spelled = location => placed(writeOpenLrXml(location, {dialect: 'datex2'}));
    assert.deepEqual((await spelled(decodeOpenLr(LINE_CODE))).slice(0, 2), ['approximate', 'LineString']);
    const grid = {
      type: 'grid',
      corners: [
        {lat: 0, lng: 1},
        {lat: 1, lng: 2},
      ],
      columns: 3,
      rows: 2,
    };
    assert.deepEqual(await spelled(grid), [
      'coordinates',
      'Polygon',
      [
        [
          [1, 0],
          [4, 0],
          [4, 2],
          [1, 2],
          [1, 0],
        ],
      ],
    ]);
  });

  it('skips a bad record by its id and line, and drops only a bad value', async () => {
    const {records, problems} = await readFeed(
      datex(
        datexRecord('A', 'Accident', openLrPlace('Cw==')),
        datexRecord('B', 'Accident', at(95, 0)),
        datexRecord('C', 'Accident', `${at(1, 2)}<overallEndTime>soon</overallEndTime>`),
      ),
    );
    assert.deepEqual(
      records.map(({properties}) => [properties.id, properties.endTime]),
      [['C', undefined]],
    );
    assert.deepEqual(
      problems.map(({code}) => code),
      ['bad-record', 'bad-record', 'bad-value'],
    );
    assert.match(problems[0].message, /^record "A" at line 4 is skipped: an OpenLR line has/);
    assert.match(problems[1].message, /^record "B" at line 5 is skipped: latitude 95/);
  });

  it('names the cause and the line of a file that cannot be read', async () => {
    const good = datex(datexRecord('A', 'Accident', ''));
    await assert.rejects(readFeed(good.replace('</situationRecord>', '</record>')), /not valid XML at line 4/);
    await assert.rejects(readFeed(good.slice(0, -30)), /cut short: the XML ends at line 5/);
    await assert.rejects(
      readFeed(good.replace('SituationPublication', 'MeasuredDataPublication')),
      /line 2 .* MeasuredDataPublication/,
    );
    await assert.rejects(readFeed('<!doctype html>\n<html><p>Sign in'), /web page/);
    await assert.rejects(readFeed('<rss/>'), /root is <rss>/);
    await assert.rejects(readFeed('<a>'.repeat(200)), /limit of 128 levels/);
  });

  it('expands no entity', async () => {
    const declared = '<!DOCTYPE d [<!ENTITY more "text">]><d2LogicalModel>';
    await assert.rejects(
      readFeed(`${declared}${datexRecord('A', 'Accident', '&more;')}</d2LogicalModel>`),
      /not expanded/,
    );
  });
});
