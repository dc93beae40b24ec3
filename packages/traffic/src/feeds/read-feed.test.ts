import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {gzipSync} from 'node:zlib';
import {MapError} from '@traffic-map/io/map-error';
import fc from 'fast-check';
import {zipSync} from 'fflate';
import {binaryFeed, datex, DATEX_JAM, LINE_CODE, POINT_CODE, PROTO, TMC_OFFSETS, TMC_POINTS} from './feed.fixtures.ts';
import {Locator} from './locate/locator.ts';
import {readFeed} from './snapshot.ts';
import {readTmcZip} from './tmc/read-tmc.ts';

const feature = (properties, geometry = {type: 'Point', coordinates: [1, 2]}) => ({
  type: 'Feature',
  properties,
  geometry,
});
const TEXTS = {
  datex2: datex(DATEX_JAM),
  protobuf: 'trafficIncidents {\n event { comments { lang: "de" value: "Stau „Süd“" } delaySeconds { value: 5 } }\n}',
  geojson: JSON.stringify(
    {type: 'FeatureCollection', features: [feature({description: 'Stau „Süd“', openlr: LINE_CODE}, null)]},
    null,
    1,
  ),
  openlr: `${LINE_CODE}\n${POINT_CODE}\n`,
};
const SAVES = {
  'a byte-order mark': text => Buffer.from(`\uFEFF${text}`),
  'UTF-16': text => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16, big-endian and unmarked': text => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': text => Buffer.from(text.replaceAll('„', '\x84').replaceAll('“', '\x93'), 'latin1'),
  CRLF: text => Buffer.from(text.replaceAll('\n', '\r\n')),
  gzip: text => gzipSync(text),
};

async function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

describe('reading a feed', () => {
  for (const [format, text] of Object.entries(TEXTS)) {
    it(`tells ${format} by its content, however it is saved and however it arrives`, async () => {
      const clean = await readFeed(text);
      assert.deepEqual([clean.format, clean.records.length > 0, clean.problems], [format, true, []]);
      for (const [name, save] of Object.entries(SAVES)) {
        for (const size of [1, 7, 1e6]) assert.deepEqual(await readFeed(inPieces(save(text), size)), clean, name);
      }
    });
  }

  it('uses the code page that XML declares', async () => {
    const bytes = Buffer.from(
      datex(DATEX_JAM)
        .replace('UTF-8', 'ISO-8859-2')
        .replace(/Stau [^<]*/, '\xa3\xf3d\xbc'),
      'latin1',
    );
    assert.equal((await readFeed(bytes)).records[0].properties.comments.de, 'Łódź');
  });

  it('keeps UTF-8 in spite of one stray byte', async () => {
    const bytes = Buffer.concat([Buffer.from(datex(DATEX_JAM)), Buffer.from('<!-- \xe9 -->', 'latin1')]);
    assert.equal((await readFeed(bytes)).records[0].properties.comments.de, 'Stau „Süd“ & <b>');
  });

  it('keeps the place of a bad code in a list, so that results line up', async () => {
    const {records, problems} = await readFeed(`oops\n${LINE_CODE}\n\n"${POINT_CODE}",\n`);
    const incidents = await new Locator().locate(records);
    assert.deepEqual(
      incidents.map(({id, geometry}) => [id, geometry?.type]),
      [
        ['1', undefined],
        ['2', 'LineString'],
        ['4', 'Point'],
      ],
    );
    assert.match(problems[0].message, /^line 1: /);
  });

  it('tells the format after any length of blank lines or comments', async () => {
    const places = ({records}) => records.map(({place}) => place);
    for (const [format, text] of Object.entries(TEXTS)) {
      const lead = format === 'protobuf' || format === 'openlr' ? '# Terms of use\r' : ' \n';
      const long = await readFeed(lead.repeat(1000) + text);
      assert.deepEqual([long.format, places(long)], [format, places(await readFeed(text))]);
    }
  });

  it('gives every record an id of its own, whatever ids the feed has', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(fc.constantFrom('a', 'a#2', 'a#3', 'a#2#2'), {minLength: 1}), async ids => {
        const {records} = await readFeed(JSON.stringify(ids.map(id => feature({id}))));
        assert.equal(new Set(records.map(({properties}) => properties.id)).size, ids.length);
      }),
    );
  });

  it('does not guess at a date whose day and month could change places', async () => {
    const clear = ['2024-02-01', '2024-02-01 08:00', '2024/02/01 08:00:00', 'Thu, 01 Feb 2024 08:00:00 GMT'];
    const unclear = ['01/02/2024', '1.2.2024 08:00', 'Phase 2', '45323'];
    const {records, problems} = await readFeed(
      JSON.stringify([...clear, ...unclear].map(startTime => feature({startTime}))),
    );
    assert.deepEqual(
      records.flatMap(({properties}) => properties.startTime ?? []),
      clear,
    );
    assert.equal(problems.length, unclear.length);
  });

  it('keeps a feature by its geometry when its OpenLR code is broken', async () => {
    const {records, problems} = await readFeed(JSON.stringify([feature({located: 'approximate', openlr: '!'})]));
    assert.deepEqual([records[0].place.geometry.coordinates, problems[0].code], [[1, 2], 'bad-value']);
  });

  it('says so when the text is in a code page that cannot be told', async () => {
    const inCodePage = description => Buffer.from(JSON.stringify([feature({description})]), 'latin1');
    assert.deepEqual((await readFeed(inCodePage('Jäääär, Größe'))).problems, []);
    // "Пробка" in Windows-1251.
    assert.match((await readFeed(inCodePage('\xcf\xf0\xee\xe1\xea\xe0'))).problems[0].message, /Save it as UTF-8/);
  });

  it('gives the reason why a record was skipped when none is left, and not an earlier warning', async () => {
    const broken = feature({category: 'party'}, {type: 'Point', coordinates: [0, 99]});
    await assert.rejects(readFeed(JSON.stringify([broken])), /not a place on Earth/);
  });

  it('checks GeoJSON, and keeps the properties that it does not know', async () => {
    const features = [
      feature({id: 7, category: 'party', lanes: 2}),
      feature({id: 'far'}, {type: 'Point', coordinates: [0, 99]}),
    ];
    const {records, problems} = await readFeed(JSON.stringify({features}));
    assert.deepEqual(
      records.map(({properties}) => properties),
      [{id: '7', category: 'unknown', lanes: 2}],
    );
    assert.deepEqual(
      problems.map(({message}) => message.slice(0, 24)),
      ['record "7": its category', 'record "far" is skipped:'],
    );
  });

  it('keeps both records that share an id', async () => {
    const {records} = await readFeed(datex(DATEX_JAM, DATEX_JAM));
    assert.deepEqual(
      records.map(({properties}) => properties.id),
      ['J', 'J#2'],
    );
  });

  it('refuses what is empty, cut short, or no feed at all', async () => {
    await assert.rejects(readFeed(''), /empty/);
    await assert.rejects(readFeed(gzipSync(TEXTS.datex2).subarray(0, -20)), /gzip data is cut short/);
    await assert.rejects(readFeed('Service unavailable'), /holds no OpenLR code: line 1/);
    await assert.rejects(readFeed('{"error": 1}'), /not a GeoJSON/);
  });

  it('refuses a feed past the limit, and lets go of its source', async () => {
    let isOpen = true;
    async function* endless() {
      try {
        for (const piece = new Uint8Array(2 ** 26).fill(1); ;) yield piece;
      } finally {
        isOpen = false;
      }
    }
    await assert.rejects(readFeed(endless(), {proto: PROTO}), /limit of 512 MB for a feed/);
    assert.equal(isOpen, false);
  });
});

describe('damaged input', () => {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.oneof(
      fc.uint8Array({maxLength: 4}),
      fc.constantFrom(...'<>/{}"\\;-.9e \n', '1e999').map(text => Buffer.from(text)),
    ),
  );
  const damaged = sound =>
    fc.array(edit, {minLength: 1, maxLength: 4}).map(edits =>
      edits.reduce((bytes, [place, cut, put]) => {
        const at = place % (bytes.length + 1);
        return Buffer.concat([
          bytes.subarray(0, at),
          put,
          bytes.subarray(at + (cut > 8 ? cut : cut > 2 ? put.length : 0)),
        ]);
      }, Buffer.from(sound)),
    );
  const survives = (sound, read) =>
    fc.assert(
      fc.asyncProperty(damaged(sound), async bytes => {
        try {
          await read(bytes);
        } catch (error) {
          assert.ok(error instanceof MapError, error);
        }
      }),
      {numRuns: Number(process.env.FUZZ_RUNS ?? 500)},
    );
  async function locate(input, proto = PROTO) {
    for (const {geometry} of await new Locator().locate((await readFeed(input, {proto})).records)) {
      assert.ok((geometry?.coordinates.flat(2) ?? []).every(Number.isFinite));
    }
  }

  for (const [name, sound] of Object.entries({
    ...TEXTS,
    'binary protobuf': binaryFeed(['A', LINE_CODE], ['B', POINT_CODE]),
  })) {
    it(`in ${name} is read or refused, and never crashes`, () => survives(sound, bytes => locate(bytes)));
  }

  it('in a .proto file is read or refused, and never crashes', () =>
    survives(PROTO, bytes => locate(binaryFeed(['A', LINE_CODE]), String(bytes))));

  for (const level of [0, 6]) {
    it(`in a TMC table packed at level ${level} is read or refused, and never crashes`, () => {
      const zip = zipSync(
        {'POINTS.DAT': Buffer.from(TMC_POINTS), 'POFFSETS.DAT': Buffer.from(TMC_OFFSETS)},
        {level, mtime: '2020-01-01'},
      );
      return survives(zip, bytes => readTmcZip(bytes).lineOf({secondary: 10, primary: 12, primaryOffsetMeters: 50}));
    });
  }
});
