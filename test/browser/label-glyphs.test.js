import {expect} from 'chai';
import {geojsonSource, style} from './support/features.js';
import {blockGlyphs} from './support/files.js';
import {lineAt, pointAt, ZOOM} from './support/ground.js';
import {blotsOf, idlePixels} from './support/ink.js';
import {labelled, LATIN_PATH, names, serveGlyphs} from './support/labels.js';
import {mountWatched} from './support/problems.js';

const FONT = '/node_modules/@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-400-normal.woff2';

const named = (name, pixel = [128, 128]) => pointAt(pixel, {name});
const blotsOn = async map => blotsOf(await idlePixels(map));
const spanOf = blots => Math.max(...blots.map(({right}) => right)) - blots[0].left;

async function show(features, {routes, layout, root} = {}) {
  const server = await serveGlyphs(routes);
  const styled = labelled(server, [names(layout)], {data: geojsonSource(...features)}, root);
  return {server, ...(await mountWatched({zoom: ZOOM, style: styled}))};
}

/** Glyphs that stand apart, and are told by their heights: 4, 6, 8, … in the order of `letters`. */
function byHeight(letters) {
  const firsts = new Set(Array.from(letters, letter => letter.codePointAt(0) & ~255));
  const heightOf = letter => letters.includes(letter) && 4 + 2 * letters.indexOf(letter);
  return {
    routes: Object.fromEntries(
      [...firsts].map(first => [`/g/Blocks/${first}-${first + 255}`, blockGlyphs(first, heightOf, 20)]),
    ),
    read: blots => blots.map(({height}) => letters[Math.round(height / 2) - 2]),
  };
}

describe('text reads, from left to right,', () => {
  for (const [what, text, seen] of [
    ['backwards in Hebrew, but for its number', 'אב12', ['1', '2', 'ב', 'א']],
    ['backwards and joined in Arabic', 'سلام', ['\ufee1', '\ufefc', '\ufeb3']],
  ]) {
    it(what, async () => {
      const {routes, read} = byHeight(seen.join(''));
      expect(read(await blotsOn((await show([named(text)], {routes})).map))).to.deep.equal(seen);
    });
  }

  it('forwards along a line that runs the other way', async () => {
    const {routes, read} = byHeight('abc');
    const {map} = await show([lineAt([120, 60, 10, 60], {name: 'abc'})], {
      routes,
      layout: {'symbol-placement': 'line-center'},
    });
    expect(read(await blotsOn(map))).to.deep.equal([...'abc']);
  });
});

describe('glyphs', () => {
  it('of Chinese stand upright, from the top down, along a line that runs up', async () => {
    const {routes, read} = byHeight('一丁七');
    const {map} = await show([lineAt([60, 120, 60, 10], {name: '一丁七'})], {
      routes,
      layout: {'symbol-placement': 'line-center'},
    });
    expect(read((await blotsOn(map)).sort((a, b) => a.y - b.y))).to.deep.equal([...'一丁七']);
  });

  it('are asked for once for each range in use', async () => {
    const {server} = await show([named('ab', [60, 60]), named('bc', [200, 200])]);
    expect((await server.requests('/g/')).map(({path}) => path)).to.deep.equal([LATIN_PATH]);
  });

  it('come from the device without a glyphs URL, and where a range lacks them', async () => {
    const layers = [names({'text-font': ['Nowhere Sans Regular']})];
    const local = await mountWatched({zoom: ZOOM, style: style(layers, {data: geojsonSource(named('H H'))})});
    for (const {map, warnings} of [local, await show([named('H H')])]) {
      const letters = await blotsOn(map);
      expect([letters.length, warnings]).to.deep.equal([2, []]);
      for (const {height, y} of letters)
        expect([Math.abs(height - 17) <= 2, Math.abs(y - 128) <= 3]).to.deep.equal([true, true]);
    }
  });

  it('of a missing range give one warning that names it, and every label draws', async () => {
    const {map, errors, warnings} = await show([named('aa', [60, 30]), named('Ł', [160, 90]), named('Ł', [200, 200])]);
    expect([(await blotsOn(map)).length, errors.length, warnings.length]).to.deep.equal([3, 0, 1]);
    expect(warnings[0]).to.match(/256-511 of "Blocks".*HTTP 404/);
  });

  it('come from a font file of the style, which shapes Devanagari as the page does', async () => {
    const text = 'क्षत्रियदिल्ली';
    const face = await new FontFace('Reference', `url(${FONT})`).load();
    document.fonts.add(face);
    const {width} = Object.assign(new OffscreenCanvas(1, 1).getContext('2d'), {font: '48px Reference'}).measureText(
      text,
    );
    document.fonts.delete(face);
    const root = {'font-faces': {Blocks: [{url: FONT, 'unicode-range': ['U+900-97F']}]}};
    const {map, warnings} = await show([named(text)], {root, layout: {'text-size': 48}});
    expect(spanOf(await blotsOn(map))).to.be.closeTo(width, 4);
    expect(warnings).to.deep.equal([]);
  });

  it('come from the ranges, with a warning, if the font file is broken', async () => {
    const {map, warnings} = await show([named('aa')], {root: {'font-faces': {Blocks: 'data:,oops'}}});
    expect(spanOf(await blotsOn(map))).to.equal(24);
    expect(warnings.join()).to.include('The font "Blocks"');
  });

  it('all draw when the atlas fills up in the middle of a frame', async () => {
    const [FIRST, RANGES] = [0x4e00, 8];
    const firsts = Array.from({length: RANGES}, (_, at) => FIRST + 256 * at);
    const routes = Object.fromEntries(
      firsts.map(first => [`/g/Blocks/${first}-${first + 255}`, blockGlyphs(first, () => 16)]),
    );
    const rows = Array.from({length: RANGES * 2}, (_, row) => {
      const text = String.fromCharCode(...Array.from({length: 128}, (_, at) => FIRST + 128 * row + at));
      return named(text, [128, 10 + 5 * row]);
    });
    const layout = {'text-size': 3, 'text-max-width': 999, 'text-allow-overlap': true};
    const {map} = await show(rows, {routes, layout});
    const pixels = await idlePixels(map);
    const line = y => [...pixels.data.subarray(4 * 256 * y, 4 * 256 * (y + 1))];
    const first = line(10);
    expect(Math.max(...first)).to.be.above(100);
    const differs = (_, row) => line(10 + 5 * row).some((value, at) => Math.abs(value - first[at]) > 8);
    expect(rows.filter(differs)).to.have.length(0);
  });
});

describe('locale', () => {
  it('switches the language of labels at run time, where a feature has it', async () => {
    const {map} = await show([pointAt([128, 128], {name: 'a', 'name:nl': 'bb', name_de: 'ccc'})]);
    const letters = [];
    for (const locale of ['nl-BE', 'de', 'fi', 'nl', null]) {
      map.locale = locale;
      letters.push(spanOf(await blotsOn(map)) / 12);
    }
    expect(letters).to.deep.equal([2, 3, 1, 2, 1]);
  });
});
