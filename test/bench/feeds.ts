/** `npm run bench:feeds`: the speed of map-matching and of `convert`, on the demo's city. Exits with 1 if a target is missed. */
import {spawnSync} from 'node:child_process';
import {appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {gunzipSync} from 'node:zlib';
import {MONTEVIDEO} from '../../demo/cities.ts';
import {DATEX_END, datexSituation, datexStart} from '../../demo/feed/datex-text.ts';
import {ensureFreshBuild} from '../../demo/server/fresh-build.ts';
import {loadCities} from '../../demo/server/load-cities.ts';
import {inProject} from '../../demo/server/project-paths.ts';
import {sectionOpenLr} from '../../demo/simulator/section-openlr.ts';

const MEGABYTE = 2 ** 20;
const TARGET = {matchesASecond: 2000, seconds: 15, megabytes: 400, growth: 12};
const LONGEST_RUN_OF_SECTIONS = 12;
const MATCHED_CODES = 10_000;
const SECONDS = 1_700_000_000;
/** Makes the command say, as it ends, the most memory that it held. */
const PEAK_PROBE = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

await ensureFreshBuild();
const [city] = await loadCities([MONTEVIDEO]);
const scratch = mkdtempSync(path.join(os.tmpdir(), 'traffic-map-bench-'));

/** Runs of 1 to 12 sections, from every section of every road. */
const stretches = city.roads.flatMap(road =>
  road.sections.map((_, first) => {
    const run = road.sections.slice(first, first + 1 + ((first * 7 + road.sections.length) % LONGEST_RUN_OF_SECTIONS));
    const line = [run[0].line[0], ...run.flatMap(section => section.line.slice(1))];
    const meters = run.reduce((sum, section) => sum + section.meters, 0);
    return {meters, code: sectionOpenLr({line, meters}, road)};
  }),
);

function row(what: string, figure: string, target = '', isMet = true) {
  console.log(`| ${what} | ${figure} | ${target}${isMet ? '' : ' MISSED'} |`);
  if (!isMet) process.exitCode = 1;
}

async function measureMatching() {
  const openlr: typeof import('traffic-map/openlr') = await import(pathToFileURL(inProject('dist/openlr.js')).href);
  const roads = openlr.roadsFromTiles(async ({z, x, y}) => {
    const tile = city.tiles.get(`${z}/${x}/${y}`);
    return tile && gunzipSync(tile);
  });
  const sample = stretches.filter((_, i) => i % Math.ceil(stretches.length / MATCHED_CODES) === 0);
  async function pass() {
    const start = performance.now();
    let matched = 0;
    for (const {code} of sample) {
      const location = openlr.decodeOpenLr(code);
      const match = 'points' in location ? await openlr.matchLocation(location, roads) : undefined;
      if (match && match.confidence >= openlr.LEAST_CONFIDENCE) matched++;
    }
    return {matched, rate: Math.round((1000 * sample.length) / (performance.now() - start))};
  }
  const [cold, warm] = [await pass(), await pass()];
  const meters = Math.round(sample.reduce((sum, each) => sum + each.meters, 0) / sample.length);
  row(
    `Match ${sample.length} codes of ${meters} m on average, reading the tiles`,
    `${cold.rate} a second; ${cold.matched} matched`,
  );
  row(
    'The same, with the tiles loaded',
    `${warm.rate} a second`,
    `${TARGET.matchesASecond}`,
    warm.rate >= TARGET.matchesASecond,
  );
}

function writeFeed(megabytes: number): {file: string; records: number} {
  const file = path.join(scratch, `${megabytes}.xml`);
  const jam = {type: 'AbnormalTraffic', alertCCodes: [108], trafficType: 'queuingTraffic', delaySeconds: 90};
  writeFileSync(file, datexStart(SECONDS));
  let records = 0;
  for (let bytes = 0; bytes < megabytes * MEGABYTE;) {
    const text = Array.from({length: 100}, () => {
      const {code} = stretches[(++records * 7919) % stretches.length];
      return datexSituation({
        ...jam,
        id: `SIM-${records}`,
        openlr: code,
        startSeconds: SECONDS,
        endSeconds: SECONDS + records,
      });
    }).join('');
    appendFileSync(file, text);
    bytes += text.length;
  }
  appendFileSync(file, DATEX_END);
  return {file, records};
}

function convert({file, records}: {file: string; records: number}, ...options: string[]) {
  const start = performance.now();
  const args = ['--import', PEAK_PROBE, inProject('dist/cli.js'), 'convert', file, ...options];
  const {status, stderr} = spawnSync(process.execPath, args, {stdio: ['ignore', 'ignore', 'pipe'], encoding: 'utf8'});
  if (status !== 0 || !stderr.includes(`${records} incidents`)) throw new Error(`convert failed:\n${stderr}`);
  const seconds = (performance.now() - start) / 1000;
  const megabytes = Math.round(Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024);
  return {seconds, megabytes, text: `${seconds.toFixed(1)} s, ${megabytes} MB`};
}

function measureConverting() {
  const [small, large] = [10, 100].map(writeFeed);
  const [tenth, whole] = [convert(small), convert(large)];
  const isMet = whole.seconds < TARGET.seconds && whole.megabytes < TARGET.megabytes;
  row(
    `Convert 100 MB of DATEX II, ${large.records} records`,
    whole.text,
    `${TARGET.seconds} s, ${TARGET.megabytes} MB`,
    isMet,
  );
  const growth = whole.seconds / tenth.seconds;
  row('Against 10 MB', `${growth.toFixed(1)} times as long`, `${TARGET.growth}`, growth <= TARGET.growth);

  for (const [key, tile] of [...city.tiles].filter(([name]) => name.startsWith('14/'))) {
    mkdirSync(path.dirname(path.join(scratch, key)), {recursive: true});
    writeFileSync(path.join(scratch, `${key}.pbf`), tile);
  }
  const different = Math.min(large.records, stretches.length);
  row(
    `Convert the 100 MB and match its ${different} different codes`,
    convert(large, '--roads', path.join(scratch, '{z}/{x}/{y}.pbf')).text,
  );
}

try {
  console.log('| Work | Measured | Target |\n| --- | --- | --- |');
  await measureMatching();
  measureConverting();
  console.log(`\n${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores, Node ${process.versions.node}.`);
} finally {
  rmSync(scratch, {recursive: true});
}
