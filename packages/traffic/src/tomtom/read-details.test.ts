import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {MapError} from '@traffic-map/io/map-error';
import fc from 'fast-check';
import {linesOf} from '../incidents/incident-geometry.ts';
import {decodePolyline} from './polyline.ts';
import {readDetails, readViewportModel} from './read-details.ts';

/** From the document of version 4. This `v` is in degrees, although `p` is in metres. */
const ROADWORKS = `<poi><id>TTR116303363161648</id><p><x>557832.961139</x><y>6855083.799009</y></p><ic>9</ic><ty>0</ty>
  <cs>0</cs><d>roadworks</d><ed>2019-08-21T19:00:00Z</ed><c>new roadworks layout</c><f>Diemen/Driemond (N236)</f>
  <t>Weesp (N236)</t><l>88</l><r>A15/E42</r><v>qrf~Hufr]HIBEFUH[DY@]Ba@BSDSLg@No@?Q</v></poi>`;
const CLUSTER = `<poi><id>CLUSTER_581</id><p><x>294962.2</x><y>6535338.8</y></p><ic>13</ic><ty>1</ty>
  <cbl><x>294223.5</x><y>6535005.4</y></cbl><ctr><x>295700.9</x><y>6535672.3</y></ctr><cs>2</cs><l>7430</l></poi>`;

function encode(numbers: number[]): string {
  const codes = numbers.flatMap((number, index) => {
    const step = number - (numbers[index - 2] ?? 0);
    const groups = [...(step < 0 ? ~(step << 1) : step << 1).toString(32)].reverse();
    return groups.map((group, at) => 63 + parseInt(group, 32) + (at + 1 < groups.length ? 32 : 0));
  });
  return String.fromCharCode(...codes);
}

describe('Incident Details', () => {
  it('reads a line in degrees from an answer in metres', async () => {
    const {incidents, model} = await readDetails(`<tm id="1547074766">${ROADWORKS}</tm>`);
    assert.equal(model, '1547074766');
    assert.deepEqual(linesOf(incidents[0].geometry)[0][0], [5.01371, 52.30393]);
    assert.deepEqual(incidents[0].properties, {
      id: 'TTR116303363161648',
      category: 'roadWorks',
      located: 'coordinates',
      magnitude: 'unknown',
      description: 'roadworks',
      cause: 'new roadworks layout',
      from: 'Diemen/Driemond (N236)',
      to: 'Weesp (N236)',
      roadNumbers: ['A15', 'E42'],
      lengthMeters: 88,
      endTime: '2019-08-21T19:00:00Z',
    });
  });

  it('keeps a cluster with its box, unless it is expanded', async () => {
    const expanded = CLUSTER.replace('<l>', `${ROADWORKS.replaceAll('poi>', 'cpoi>')}<l>`);
    const {incidents} = await readDetails(`<tm>${CLUSTER}${expanded}</tm>`);
    assert.deepEqual(
      incidents.map(({id, properties}) => [id, properties.clusterSize]),
      [
        ['CLUSTER_581', 2],
        ['TTR116303363161648', undefined],
      ],
    );
    assert.deepEqual(
      incidents[0].bbox?.map(degrees => degrees.toFixed(3)),
      ['2.643', '50.510', '2.656', '50.513'],
    );
  });

  it('reads an empty answer as no incidents, and anything else as an error', async () => {
    for (const text of ['<tm id="1"/>', '<tm></tm>', '{"tm": {"@id": "1"}}', '{"incidents": []}']) {
      assert.deepEqual((await readDetails(text)).incidents, []);
    }
    await assert.rejects(readDetails('<html><body/></html>'), /not Incident Details/);
    await assert.rejects(readDetails(`<tm>\n${ROADWORKS}`), /bad XML at 4:/);
    await assert.rejects(readDetails('<!DOCTYPE tm [<!ENTITY a "b">]><tm>&a;</tm>'), /bad XML/);
  });

  it('skips a bad record, says which, and keeps the rest', async () => {
    const {incidents, fault} = await readDetails(`<tm><poi><id>lost</id></poi>${ROADWORKS}</tm>`);
    assert.equal(incidents.length, 1);
    assert.match(fault?.message ?? '', /skipped 1 of 2 .*"lost" has no position/);
  });

  it('reads the default fields of version 5, which have no id', async () => {
    const feature = {geometry: {type: 'Point', coordinates: [4.9, 52.4]}, properties: {iconCategory: 14}};
    const [{properties}] = (await readDetails(JSON.stringify({incidents: [feature]}))).incidents;
    assert.deepEqual(properties, {
      id: 'at-52.4,4.9-brokenDownVehicle',
      category: 'brokenDownVehicle',
      located: 'coordinates',
    });
  });

  it('finds the model of a viewport in each format', async () => {
    const json = '{"viewpResp": {"trafficState": {"@trafficModelId": "7"}}}';
    const bodies = [json, `f(${json})`, '<viewpResp><trafficState trafficModelId="7"/></viewpResp>'];
    assert.deepEqual(await Promise.all(bodies.map(readViewportModel)), ['7', '7', '7']);
  });

  it('gives places on Earth or a clear error, whatever is changed in an answer', async () => {
    const whole = `<tm>${CLUSTER}${ROADWORKS}</tm>`;
    await fc.assert(
      fc.asyncProperty(fc.nat(whole.length), fc.nat(20), fc.string(), async (at, length, text) => {
        const read = await readDetails(whole.slice(0, at) + text + whole.slice(at + length)).catch(error => error);
        if (read instanceof MapError) return;
        for (const {geometry} of read.incidents)
          assert.ok(
            linesOf(geometry)
              .flat()
              .every(([, lat]) => Math.abs(lat) <= 90),
          );
      }),
    );
  });
});

describe('a polyline', () => {
  it('survives a round trip, also in metres', () => {
    const pair = fc.tuple(fc.integer({min: -2e7, max: 2e7}), fc.integer({min: -2e7, max: 2e7}));
    fc.assert(
      fc.property(fc.array(pair), pairs =>
        assert.deepEqual(
          decodePolyline(encode(pairs.flat())),
          pairs.map(each => [...each]),
        ),
      ),
    );
  });

  it('is refused if it is cut short or has other characters', () => {
    for (const text of ['obob@', 'obob@_`}m', 'a b', '~'.repeat(99)]) assert.equal(decodePolyline(text), undefined);
  });
});
