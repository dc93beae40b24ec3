/** `npm run bench`: measures <traffic-map> beside MapLibre GL JS on the demo's city. */
import {mkdir, readFile, writeFile} from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import {parseArgs} from 'node:util';
import {ensureFreshBuild} from '../../demo/server/fresh-build.ts';
import {inProject} from '../../demo/server/project-paths.ts';
import {startBenchServer, type BenchServer} from './bench-server.ts';
import {count} from './count.ts';
import {measure, type Turn} from './measure.ts';
import {ENGINE_NAMES, type EngineName} from './page/engine.ts';
import {countsTable, reportTable} from './report.ts';
import {VIEWPORT} from './scenario.ts';

const USAGE = `Usage: npm run bench -- [--rounds N] [--no-warm-up] [--only times|counts] [--out FOLDER]

  --rounds N     rounds to take the medians of (default 3)
  --no-warm-up   skip the round that is not counted; whichever library goes first then meets cold caches
  --only PART    times, or counts: draw calls, triangles, uploads and the longest tasks
  --out FOLDER   where pictures and figures go (default .cache/bench)`;

type Turns = Record<EngineName, Turn>;

function readOptions() {
  const {values} = parseArgs({
    options: {
      rounds: {type: 'string', default: '3'},
      'no-warm-up': {type: 'boolean'},
      only: {type: 'string'},
      out: {type: 'string', default: inProject('.cache/bench')},
      help: {type: 'boolean'},
    },
  });
  if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error(`--rounds ${values.rounds}: give a whole number from 1.`);
  const {help, only, out} = values;
  if (only !== undefined && only !== 'times' && only !== 'counts')
    throw new Error(`--only ${only}: give times or counts.`);
  return {help, only, out, rounds: Number(values.rounds), warmUp: !values['no-warm-up']};
}

/** The libraries take turns to go first. */
async function playRound(index: number, server: BenchServer): Promise<Turns> {
  const [ours, peer] = ENGINE_NAMES;
  return index % 2 === 0
    ? {[ours]: await measure(ours, server), [peer]: await measure(peer, server)}
    : {[peer]: await measure(peer, server), [ours]: await measure(ours, server)};
}

async function playRounds(server: BenchServer, total: number, warmUp: boolean): Promise<Turns[]> {
  if (warmUp) {
    console.error('Warming up…');
    await playRound(1, server);
  }
  const rounds: Turns[] = [];
  for (let index = 0; index < total; index++) {
    console.error(`Round ${index + 1} of ${total}…`);
    rounds.push(await playRound(index, server));
  }
  return rounds;
}

async function peerName(): Promise<string> {
  const {version} = JSON.parse(await readFile(inProject('node_modules/maplibre-gl/package.json'), 'utf8'));
  return `MapLibre ${version}`;
}

async function reportTimes(rounds: Turns[], out: string): Promise<void> {
  const figures = rounds.map(turns => ({ours: turns['traffic-map'].figures, peer: turns['maplibre-gl'].figures}));
  await writeFile(path.join(out, 'figures.json'), JSON.stringify(figures, null, 2));
  for (const engine of ENGINE_NAMES) {
    for (const [moment, picture] of Object.entries(rounds[0][engine].pictures)) {
      await writeFile(path.join(out, `${moment}-${engine}.png`), picture);
    }
  }

  const machine = `${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores, ${Math.round(os.totalmem() / 2 ** 30)} GB`;
  console.log(`\n${reportTable(figures, await peerName())}\n`);
  console.log(`Medians of ${rounds.length} round(s) at ${VIEWPORT.width}×${VIEWPORT.height}. Lower is better.`);
  console.log(`${machine}, ${os.type()}, ${rounds[0]['traffic-map'].platform}.`);
  console.log(`Both libraries' pictures are in ${path.relative('.', out) || '.'}: check that they show the same.`);
}

async function reportCounts(server: BenchServer, out: string): Promise<void> {
  console.error('Counting…');
  const counts = {ours: await count('traffic-map', server), peer: await count('maplibre-gl', server)};
  await writeFile(path.join(out, 'counts.json'), JSON.stringify(counts, null, 2));
  console.log(`\n${countsTable(counts, await peerName())}\n`);
  console.log('One pass each. Tasks are those of the main thread, from the first frame on.');
}

async function run({only, out, rounds, warmUp}: ReturnType<typeof readOptions>): Promise<void> {
  await ensureFreshBuild();
  await mkdir(out, {recursive: true});
  const server = await startBenchServer();
  try {
    if (only !== 'counts') await reportTimes(await playRounds(server, rounds, warmUp), out);
    if (only !== 'times') await reportCounts(server, out);
  } finally {
    server.close();
  }
}

try {
  const options = readOptions();
  if (options.help) console.log(USAGE);
  else await run(options);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
