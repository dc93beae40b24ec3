import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {strToU8, zipSync} from 'fflate';
import {dump} from 'js-yaml';
import {loadScene} from './load-scene.ts';

const SITE = 'https://example.test/';

/** Loads `root.yaml`, or the first file, from a site of these files. */
async function load(files) {
  const asked = [];
  async function read(url) {
    asked.push(url);
    const file = files[url.slice(SITE.length)];
    if (file === undefined) throw new Error('HTTP 404');
    return typeof file === 'string' ? strToU8(file) : file;
  }
  const root = SITE + Object.keys(files)[0];
  return {...(await loadScene({bytes: await read(root)}, root, read)), asked};
}
const loadText = text => load({'root.yaml': text});
const messages = problems => problems.map(problem => problem.message);

it('reads back any data that is written as YAML', async () => {
  const data = fc.dictionary(fc.string(), fc.jsonValue({maxDepth: 3}), {noNullPrototype: true});
  await fc.assert(
    fc.asyncProperty(data, async given => {
      const global = JSON.parse(JSON.stringify(given));
      assert.deepEqual((await loadText(dump({global}))).scene.global, global);
    }),
  );
});

it('reads YAML as authors write it', async () => {
  const text =
    '\uFEFFglobal:\r\n  a: 1\r\n  a: -.5\r\n  day: 2020-01-02\r\n  b: &b {x: 1, y: 1}\r\n  c: {<<: *b, y: 2}\r\n';
  const global = {a: -0.5, day: '2020-01-02', b: {x: 1, y: 1}, c: {x: 1, y: 2}};
  assert.deepEqual((await loadText(text)).scene.global, global);
  assert.deepEqual((await loadText(new Uint8Array(Buffer.from(text, 'utf16le')))).scene.global, global);
  assert.deepEqual((await loadText('# nothing\n')).scene, {});
});

it('merges imports in order and the importer last, replacing all but maps', async () => {
  const {scene, asked} = await load({
    'root.yaml': 'import: [a.yaml, {global: {inline: 1}}, b.yaml, a.yaml]\nglobal: {own: null, map: {z: 3}}\nsources:',
    'a.yaml': 'global: {last: a, own: 1, list: [1, 2], map: {x: 1}}\nsources: {s: {type: MVT}}',
    'b.yaml': 'global: {last: b, map: {y: 2}}',
  });
  assert.deepEqual(scene, {
    global: {last: 'a', own: null, list: [1, 2], map: {x: 1, y: 2, z: 3}, inline: 1},
    sources: {s: {type: 'MVT'}},
  });
  assert.equal(asked.length, 3);
});

it('resolves each URL against the file that wrote it, and one from a global against the root', async () => {
  const {scene} = await load({
    'root.yaml': 'import: parts/a.yaml\ntextures: {named: {url: t.png}}',
    'parts/a.yaml': `
      global: {url: g.json}
      sources: {a: {url: "{z}/{x}/{y}.mvt"}, b: {url: global.url}}
      fonts: {F: [{url: f.woff}], G: external}
      styles: {s: {texture: named, shaders: {uniforms: {u: [named, u.png], n: 1}}}}
      layers: {l: {sub: {draw: {points: {texture: p.png}}}}}`,
  });
  assert.deepEqual(scene.sources, {a: {url: `${SITE}parts/{z}/{x}/{y}.mvt`}, b: {url: `${SITE}g.json`}});
  assert.deepEqual(scene.fonts, {F: [{url: `${SITE}parts/f.woff`}], G: 'external'});
  assert.deepEqual(scene.styles.s, {texture: 'named', shaders: {uniforms: {u: ['named', `${SITE}parts/u.png`], n: 1}}});
  assert.equal(scene.layers.l.sub.draw.points.texture, `${SITE}parts/p.png`);
});

it('loses only the import that fails, and names its file and line', async () => {
  const {scene, errors} = await load({
    'root.yaml': '# gone.yaml\nimport:\n  - gone.yaml\n  - bad.yaml\n  - good.yaml',
    'bad.yaml': 'a: 1\nb: [key=secret\nc: 2',
    'good.yaml': 'global: {a: 1}\n\nimport: root.yaml',
  });
  assert.deepEqual(scene.global, {a: 1});
  assert.match(errors[0].message, /line 3 of .*root.yaml.*gone.yaml.*404/);
  assert.match(errors[1].message, /bad.yaml.*not valid YAML.* line 3, column 1/);
  assert.doesNotMatch(errors[1].message, /secret/);
  assert.equal(errors[2].code, 'import-cycle');
  assert.match(errors[2].message, /line 3 of .*good.yaml.*root.yaml → .*good.yaml → .*root.yaml/);
});

it('rejects a root that is no scene, naming the file', async () => {
  await assert.rejects(loadText('a:\n\t- b'), {code: 'bad-yaml', message: /root.yaml.*line 2/});
  await assert.rejects(loadText('<!doctype html>'), /root.yaml.*HTML/);
  await assert.rejects(loadText('Not found'), /must be a map/);
});

it('substitutes globals after merging, through chains', async () => {
  const {scene, warnings} = await load({
    'root.yaml': 'import: a.yaml\nglobal: {theme: {red: "#f00"}}',
    'a.yaml': `
      global: {theme: {red: pink}, alias: global.theme, a: global.b, b: global.a}
      styles: {s: {draw: {color: global.alias.red, width: [[1, global.theme.red]], order: global.a, z: global.them}}}`,
  });
  assert.deepEqual(scene.styles.s.draw, {color: '#f00', width: [[1, '#f00']], order: null});
  assert.deepEqual(
    warnings.map(warning => warning.code),
    ['global-cycle', 'unknown-global'],
  );
  assert.equal(warnings[1].message, 'styles.s.draw.z: global.them is not defined. Did you mean "theme"?');
});

it('reads a zip bundle, with its imports and images', async () => {
  const files = {
    'scene.yaml': 'import: parts/a.yaml',
    'parts/a.yaml': 'textures: {t: {url: ../my image.png}}',
    'my image.png': 'PNG',
    '__MACOSX/._scene.yaml': '',
  };
  for (const folder of ['', 'zipped/']) {
    const zip = zipSync(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [folder + name, strToU8(text)])),
    );
    for (const site of [{'b.zip': zip}, {'root.yaml': 'import: b.zip', 'b.zip': zip}]) {
      const {scene} = await load(site);
      assert.equal(await (await fetch(scene.textures.t.url)).text(), 'PNG');
    }
  }
  await assert.rejects(load({'b.zip': zipSync({'a.yaml': strToU8(''), 'b.yaml': strToU8('')})}), /exactly one .yaml/);
});

it('refuses what is past a limit, and names the limit', async () => {
  const levels = write => Array.from({length: 40}, (_, n) => write(n, n + 1));
  await assert.rejects(
    loadText(['a0: &a0 [x]', ...levels((n, m) => `a${m}: &a${m} [*a${n}, *a${n}]`)].join('\n')),
    /aliases repeat more than the limit/,
  );
  await assert.rejects(
    loadText(`global: {a0: 1, ${levels((n, m) => `a${m}: [global.a${n}, global.a${n}]`)}}`),
    /globals repeat more than the limit/,
  );
  await assert.rejects(loadText('a: &a [*a]'), /limit of 128 levels/);
  await assert.rejects(loadText(`a: ${'['.repeat(5000)}`), /limit of 128 levels/);
  await assert.rejects(loadText(`# ${'x'.repeat(21 * 2 ** 20)}`), /limit of 20 MB/);
  await assert.rejects(
    load({'b.zip': zipSync({'a.yaml': new Uint8Array(21 * 2 ** 20)}, {level: 1})}),
    /limit of 20 MB/,
  );
  const chain = Object.fromEntries(
    levels((n, m) => [`f${n}.yaml`, `import: [f${m}.yaml, f${m}.yaml]\nglobal: {k${n}: 1}`]),
  );
  const {scene, errors} = await load(chain);
  assert.match(errors[0].message, /limit of 32 levels/);
  assert.equal(Object.keys(scene.global).length, 33);
  assert.ok((await loadText(`global: ${'['.repeat(127)}${']'.repeat(127)}`)).scene.global);
});

it('keeps a key named __proto__ an ordinary key', async () => {
  const {scene} = await load({
    'root.yaml': 'import: a.yaml\nglobal: {__proto__: {b: 2}}',
    'a.yaml': 'global: {__proto__: {a: 1}}',
  });
  assert.equal(JSON.stringify(scene.global), '{"__proto__":{"a":1,"b":2}}');
  assert.equal({}.b, undefined);
});

it('warns of a typo with its path and the nearest name, and of what it does not run', async () => {
  const {warnings} = await loadText(`
    anchors: {}
    layres: {}
    sources: {s: {maxzoom: 3, scripts: [a.js], transform: "function(d) { return d; }"}}
    styles: {s: {doc: text, shaders: {blocks: {colour: ""}}}}
    layers:
      roads:
        fitler: {kind: road}
        color: red
        date: {filter: {a: 1}}
        empty:
        draw: {lines: {outline: {widht: 1}, transition: {}}}`);
  assert.deepEqual(
    messages(warnings).map(message => message.replace(/, because.*/, '')),
    [
      'layres: unknown key. Did you mean "layers"?',
      'sources.s.maxzoom: unknown key. Did you mean "max_zoom"?',
      'sources.s.scripts is not run',
      'sources.s.transform is not run',
      'styles.s.shaders.blocks.colour: unknown key. Did you mean "color"?',
      'layers.roads.fitler: neither a key of a layer nor a sublayer. Did you mean "filter"?',
      'layers.roads.color: neither a key of a layer nor a sublayer. It belongs in a group under "draw".',
      'layers.roads.draw.lines.outline.widht: unknown key. Did you mean "width"?',
    ],
  );
});

it('takes every dash parameter on a style without a warning', async () => {
  const {warnings} = await loadText(
    'styles: {a: {base: lines, dash: [1, 2], dash_cap: round, dash_offset: 1, dash_speed: 2}}',
  );
  assert.deepEqual(warnings, []);
});

it('leaves a scene object as it was given', async () => {
  const object = {global: {c: 'red'}, sources: {s: {url: 'a.json'}}, scene: {background: {color: 'global.c'}}};
  const before = structuredClone(object);
  const {scene} = await loadScene({object}, SITE, assert.fail);
  assert.deepEqual([scene.scene.background.color, scene.sources.s.url], ['red', `${SITE}a.json`]);
  assert.deepEqual(object, before);
});
