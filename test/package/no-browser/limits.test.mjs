// Each limit, with input far past it, under a cap on time and memory. The command line shares its readers with the map.
import assert from 'node:assert/strict';
import {spawnSync} from 'node:child_process';
import {mkdirSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {it} from 'node:test';
import {gzipBomb} from '../../runner/gzip-bomb.mjs';
import {unpackInto} from '../packed.mjs';
import {scratchFolder} from '../scratch.mjs';

const LONGEST_MS = 60_000;
const TELL_PEAK = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;
const CODE = 'CwRbWyNG9RpsCQCb/jsbtAT/6/+jK1lE';

const folder = scratchFolder();
const cli = path.join(unpackInto(folder), 'dist/cli.js');

const range = length => Array.from({length}, (_, index) => index);
const tileBomb = gzipBomb('', 2048, '\x1a\x00');
const aliases = range(40).map(level => `  l${level + 1}: &l${level + 1} [*l${level}, *l${level}, *l${level}]`);

const CASES = {
  'a style of 2 GB': {files: {'a.json': gzipBomb('{', 2048)}, command: 'validate a.json', says: /20 MB/},
  'a scene of 2 GB': {files: {'a.yaml': gzipBomb('layers:', 2048)}, command: 'validate a.yaml', says: /20 MB/},
  'a style nested a million deep': {
    files: {'b.json': `{"version": 8, "layers": ${'['.repeat(1e6)}${']'.repeat(1e6)}}`},
    command: 'validate b.json',
    says: /128/,
  },
  'a scene nested a million deep': {
    files: {'b.yaml': `layers: ${'['.repeat(1e6)}${']'.repeat(1e6)}`},
    command: 'validate b.yaml',
    says: /128/,
  },
  'imports 100 deep': {
    files: Object.fromEntries(range(100).map(depth => [`i${depth}.yaml`, `import: i${depth + 1}.yaml`])),
    command: 'validate i0.yaml',
    says: /32/,
  },
  'aliases that multiply 40 times': {
    files: {'c.yaml': ['global:', '  l0: &l0 [x]', ...aliases].join('\n')},
    command: 'validate c.yaml',
    says: /limit/,
  },
  'tiles of 2 GB': {
    files: {
      'code.txt': CODE,
      ...Object.fromEntries(range(25).map(at => [`14/${8468 + (at % 5)}/${5583 + Math.floor(at / 5)}.pbf`, tileBomb])),
    },
    command: 'convert code.txt --roads {z}/{x}/{y}.pbf',
    says: /32 MB/,
  },
  'GeoJSON of 2 GB': {
    files: {'code.txt': CODE, 'roads.geojson': gzipBomb('{', 2048)},
    command: 'convert code.txt --roads roads.geojson',
    says: /256 MB/,
    megabytes: 600,
  },
  'a feed of 2 GB': {
    files: {'feed.xml': gzipBomb('<d2LogicalModel><payloadPublication>', 2048, `<a>${' '.repeat(4000)}</a>`)},
    command: 'convert feed.xml',
    says: /512 MB/,
  },
};

for (const [name, {files, command, says, megabytes = 300}] of Object.entries(CASES)) {
  it(`refuses ${name} within ${megabytes} MB, and names the limit`, test => {
    for (const [file, body] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(folder, file)), {recursive: true});
      writeFileSync(path.join(folder, file), body);
    }
    const args = ['--max-old-space-size=256', `--import=${TELL_PEAK}`, cli, ...command.split(' ')];
    const {stdout, stderr} = spawnSync(process.execPath, args, {cwd: folder, encoding: 'utf8', timeout: LONGEST_MS});
    const [said, peakKilobytes] = (stdout + stderr).split(/^peak /m);
    assert.match(said, says);
    test.diagnostic(`${Math.round(peakKilobytes / 1024)} MB at most`);
    assert.ok(peakKilobytes / 1024 <= megabytes, stderr);
  });
}
