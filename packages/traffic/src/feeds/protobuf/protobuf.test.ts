import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {binaryFeed, LINE_CODE, PROTO} from '../feed.fixtures.ts';
import {incidentsAt} from '../incidents-at.ts';
import {lineMeters} from '../locate/lines.ts';
import {Locator} from '../locate/locator.ts';
import {readFeed} from '../snapshot.ts';

const incidentsOf = async (input, options) =>
  JSON.parse(JSON.stringify(await new Locator().locate((await readFeed(input, options)).records)));
const octal = code => [...Buffer.from(code, 'base64')].map(byte => `\\${byte.toString(8).padStart(3, '0')}`).join('');
const inText = content => `trafficIncidents { trafficIncidentManagement { id: "T" } ${content} }`;
const propertiesOf = async content => (await incidentsOf(inText(content)))[0].properties;

describe('the protobuf text form', () => {
  it('gives the values of a jam', async () => {
    const {time, mapVersion} = await readFeed(
      'metaInformation { creationTimeUTCSeconds: 1575913230 mapVersion: "m1" } [...]',
    );
    assert.deepEqual([time, mapVersion], ['2019-12-09T17:40:30Z', 'm1']);
    const found = await propertiesOf(String.raw`
      location { type: LINEAR openlr: "\v\251M\314\032\22276\323\001\377\301\377\3336\005" fromNodeName: "S\303\274d" toNodeName: 'Nörd'
        roadNumber: "A3" lengthAffectedMeters { value: 71 } conditionalOffsetMeters { value: 31 } } # a comment
      event { trafficCondition: QUEUING_TRAFFIC endTimeUTCSeconds: 1575914430 startTimeUTCSeconds: 0 tendency: TRAFFIC_BUILDING_UP
        averageSpeedHmph { value: 33 } delaySeconds { } alertCEventCode { mainEvent: 108 additionalEvents: [201, 701] }
        comments { lang: "DE" value: "Stau" } }`);
    assert.deepEqual(found, {
      id: 'T',
      category: 'jam',
      categories: ['jam', 'accident', 'roadWorks'],
      magnitude: 'moderate',
      located: 'approximate',
      openlr: 'C6lNzBqSNzbTAf/B/9s2BQ==',
      from: 'Süd',
      to: 'Nörd',
      roadNumbers: ['A3'],
      comments: {DE: 'Stau'},
      alertCCodes: [108, 201, 701],
      tendency: 'TRAFFIC_BUILDING_UP',
      speedKmh: 3.3,
      delaySeconds: 0,
      lengthMeters: 71,
      conditionalOffsetMeters: 31,
      endTime: '2019-12-09T18:00:30Z',
    });
  });

  it('knows a jam-ahead warning as a point with congestion', async () => {
    const jamAhead = async (type, condition) =>
      (await propertiesOf(`location { type: ${type} } event { trafficCondition: ${condition} }`)).jamAhead;
    assert.deepEqual(
      [
        await jamAhead('POINT', 'STATIONARY_TRAFFIC'),
        await jamAhead('POINT', 'CLOSED'),
        await jamAhead('LINEAR', 'SLOW_TRAFFIC'),
      ],
      [true, undefined, undefined],
    );
  });

  it('reads a TMC location', async () => {
    const {alertCLocation} = await propertiesOf(`location { tmc { countryCode: 13 tableNumber: 1 primaryLocation: 12
      primaryLocationOffsetMeters { value: 30 } secondaryLocation: 10 secondaryLocationOffsetMeters { } direction: POSITIVE } }`);
    assert.deepEqual(alertCLocation, {
      country: 'D',
      table: '1',
      direction: 'positive',
      primary: 12,
      primaryOffsetMeters: 30,
      secondary: 10,
      secondaryOffsetMeters: 0,
    });
  });

  it('moves a jam along its predictions, and shows a planned incident only in its time', async () => {
    const state = (
      time,
      offset,
      length,
    ) => `predictionStates { timeUTCSeconds: ${time} speedHmph { value: 180 } freeFlowSpeedHmph { value: 360 }
      lengthOffsetMeters { value: ${offset} } lengthAffectedMeters { value: ${length} } }`;
    const place = `location { openlr: "${octal(LINE_CODE)}" }`;
    const incidents = await incidentsOf(
      inText(`${place} prediction { ${place} ${state(1000, 0, 100)} ${state(1300, 200, 300)} ${state(1600, 0, 0)} }`) +
        inText(`${place} event { startTimeUTCSeconds: 5000 endTimeUTCSeconds: 6000 }`),
    );
    const shown = seconds =>
      incidentsAt(incidents, seconds * 1000).map(({geometry, properties}) => [
        Math.round(lineMeters(geometry.coordinates)),
        properties.delaySeconds,
      ]);
    const whole = Math.round(lineMeters(incidents[0].geometry.coordinates));
    assert.deepEqual([999, 1299, 1300, 1600, 5500, 6001].map(shown), [
      [[whole, undefined]],
      [[100, 10]],
      [[300, 30]],
      [],
      [[whole, undefined]],
      [],
    ]);
    assert.notDeepEqual(
      incidentsAt(incidents, 1_300_000)[0].geometry.coordinates[0],
      incidents[0].geometry.coordinates[0],
    );
  });

  it('names the line of a fault', async () => {
    await assert.rejects(readFeed('trafficIncidents {\n event {\n delaySeconds 5 } }'), /line 3: expected ":" or "\{"/);
    await assert.rejects(readFeed('trafficIncidents {\n event {'), /line 2.*cut short/);
  });
});

describe('binary protobuf', () => {
  it('is bound by name, with an empty wrapper as 0 and an absent one unset', async () => {
    const [{properties}] = await incidentsOf(binaryFeed(['A', LINE_CODE]), {proto: PROTO});
    assert.deepEqual(properties, {
      id: 'A',
      category: 'roadClosed',
      categories: ['roadClosed', 'roadWorks', 'laneClosed'],
      magnitude: 'undefined',
      located: 'approximate',
      openlr: LINE_CODE,
      alertCCodes: [401, 701, 500],
      speedKmh: 0,
      lengthMeters: 700,
    });
  });

  it('follows the numbers of the file that it is given', async () => {
    const proto = PROTO.replace('averageSpeedHmph = 2', 'averageSpeedHmph = 3').replace(
      'delaySeconds = 3',
      'delaySeconds = 2',
    );
    const [{properties}] = await incidentsOf(binaryFeed(['A', LINE_CODE]), {proto});
    assert.deepEqual([properties.speedKmh, properties.delaySeconds], [undefined, 0]);
  });

  it('takes a .proto file with all that protoc allows around the fields', async () => {
    const proto = `/* it's "ours" */ ${PROTO}`
      .replace('import', 'option go_package = "a//b;c"; import public')
      .replace('message Event {', "message Event { reserved 5, 100 to max; option (a.b).c = 1; // don't\r\n")
      .replace('CLOSED = 9;', 'reserved 7; CLOSED = 9 [deprecated = true];')
      .replaceAll('}\n', '};\n');
    const feed = binaryFeed(['A', LINE_CODE]);
    assert.deepEqual(await incidentsOf(feed, {proto}), await incidentsOf(feed, {proto: PROTO}));
  });

  it('skips a bad record by its id', async () => {
    const {records, problems} = await readFeed(binaryFeed(['A', 'Cw=='], ['B', LINE_CODE]), {proto: PROTO});
    assert.deepEqual(
      records.map(({properties}) => properties.id),
      ['B'],
    );
    assert.match(problems[0].message, /^record "A" is skipped/);
  });

  it('guesses nothing, and refuses a file that is cut short', async () => {
    const feed = binaryFeed(['A', LINE_CODE]);
    await assert.rejects(readFeed(feed), /give the \.proto file/);
    await assert.rejects(
      readFeed(feed, {proto: 'syntax = "proto3"; message Flow { string a = 1; }'}),
      /trafficIncidents/,
    );
    await assert.rejects(readFeed(feed.subarray(0, -3), {proto: PROTO}), /cut short.*byte \d+/);
  });
});
