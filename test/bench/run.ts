/** `npm run bench`: measures <traffic-map> beside MapLibre GL JS on the demo's city. */
import {mkdir, readFile, writeFile} from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import {parseArgs} from 'node:util';
import {ensureFreshBuild} from '../../demo/server/fresh-build.ts';
import {inProject} from '../../demo/server/project-paths.ts';
import {startBenchServer, type BenchServer} from './bench-server.ts';
import {measure, type Turn} from './measure.ts';
import {ENGINE_NAMES, type EngineName} from './page/engine.ts';
import {reportTable} from './report.ts';
import {VIEWPORT} from './scenario.ts';

const USAGE = `Usage: npm run bench -- [--rounds N] [--no-warm-up] [--out FOLDER]

  --rounds N     rounds to take the medians of (default 3)
  --no-warm-up   skip the round that is not counted; whichever library goes first then meets cold caches
  --out FOLDER   where pictures and figures go (default .cache/bench)`;

type Turns = Record<EngineName, Turn>;

function readOptions() {
  const {values} = parseArgs({
    options: {
      rounds: {type: 'string', default: '3'},
      'no-warm-up': {type: 'boolean'},
      out: {type: 'string', default: inProject('.cache/bench')},
      help: {type: 'boolean'},
    },
  });
  if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error(`--rounds ${values.rounds}: give a whole number from 1.`);
  return {help: values.help, count: Number(values.rounds), warmUp: !values['no-warm-up'], out: values.out};
}

/** The libraries take turns to go first. */
async function playRound(index: number, server: BenchServer): Promise<Turns> {
  const [ours, peer] = ENGINE_NAMES;
  return index % 2 === 0
    ? {[ours]: await measure(ours, server), [peer]: await measure(peer, server)}
    : {[peer]: await measure(peer, server), [ours]: await measure(ours, server)};
}

async function playRounds(count: number, warmUp: boolean): Promise<Turns[]> {
  await ensureFreshBuild();
  const server = await startBenchServer();
  try {
    if (warmUp) {
      console.error('Warming up…');
      await playRound(1, server);
    }
    const rounds: Turns[] = [];
    for (let index = 0; index < count; index++) {
      console.error(`Round ${index + 1} of ${count}…`);
      rounds.push(await playRound(index, server));
    }
    return rounds;
  } finally {
    server.close();
  }
}

async function report(rounds: Turns[], out: string): Promise<void> {
  const figures = rounds.map(turns => ({ours: turns['traffic-map'].figures, peer: turns['maplibre-gl'].figures}));
  await mkdir(out, {recursive: true});
  await writeFile(path.join(out, 'figures.json'), JSON.stringify(figures, null, 2));
  for (const engine of ENGINE_NAMES) {
    for (const [moment, picture] of Object.entries(rounds[0][engine].pictures)) {
      await writeFile(path.join(out, `${moment}-${engine}.png`), picture);
    }
  }

  const peer: {version: string} = JSON.parse(
    await readFile(inProject('node_modules/maplibre-gl/package.json'), 'utf8'),
  );
  const machine = `${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores, ${Math.round(os.totalmem() / 2 ** 30)} GB`;
  console.log(`\n${reportTable(figures, `MapLibre ${peer.version}`)}\n`);
  console.log(`Medians of ${rounds.length} round(s) at ${VIEWPORT.width}×${VIEWPORT.height}. Lower is better.`);
  console.log(`${machine}, ${os.type()}, ${rounds[0]['traffic-map'].platform}.`);
  console.log(`Both libraries' pictures are in ${path.relative('.', out) || '.'}: check that they show the same.`);
}

try {
  const {help, count, warmUp, out} = readOptions();
  if (help) console.log(USAGE);
  else await report(await playRounds(count, warmUp), out);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
