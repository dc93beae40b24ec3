import {once} from 'node:events';
import type {OpenLrReference} from '@traffic-map/openlr/codec/read-xml';
import type {FeedInfo, FeedRecord} from '@traffic-map/traffic/feeds/feed-record';
import {Locator} from '@traffic-map/traffic/feeds/locate/locator';
import {inMapOrder} from '@traffic-map/traffic/feeds/locate/match-order';
import {streamFeed} from '@traffic-map/traffic/feeds/read-feed';
import {allSkipped} from '@traffic-map/traffic/feeds/snapshot';
import {type Command, onlyOne, readArguments} from './command.ts';
import {CREDENTIAL_HELP, CREDENTIAL_OPTIONS, readCredentials} from './credentials.ts';
import {FEED_HELP, FEED_OPTIONS, openFeedOptions} from './feed-options.ts';
import {feedOrigin} from './feed-origin.ts';
import {reading} from './files.ts';
import {ProblemLog} from './problem-log.ts';
import {Tally} from './tally.ts';
import {counted, Progress, say} from './terminal.ts';

const FEATURES_A_WRITE = 200;
const RECORD_PROBLEMS = ['bad-record', 'bad-value', 'not-in-table'];

const help = `Usage: traffic-map convert INPUT [OPTIONS]

Prints the incidents of a feed as a GeoJSON FeatureCollection. INPUT is a file, a URL, or - for
standard input: DATEX II, TomTom's protobuf (binary or text), GeoJSON, OpenLR XML, or one OpenLR
code a line, gzipped or not. Progress, problems and a summary go to standard error.

${FEED_HELP}
  --strict         Exit with 1 if any record has a problem

${CREDENTIAL_HELP}

Exits with 0 if the feed was read, even if bad records were skipped; with 1 if it was not, or if
roads failed to load; with 2 if the command line is wrong.
`;

async function run(args: string[]): Promise<number> {
  const {values, positionals} = readArguments(args, {
    ...FEED_OPTIONS,
    ...CREDENTIAL_OPTIONS,
    strict: {type: 'boolean'},
  });
  const origin = feedOrigin(onlyOne('INPUT', positionals), await readCredentials(values), {followsRedirects: true});
  const options = await openFeedOptions(values);
  const problems = new ProblemLog();
  const progress = new Progress();
  const tally = new Tally();
  const locator = new Locator({...options, report: problems.report});
  const hints = new Set<string>();

  function finish(record: FeedRecord): string {
    const incident = locator.incidentOf(record);
    const {located} = incident.properties;
    if (located === 'approximate' && record.place.openlr && !options.roads)
      hints.add('Give --roads to match OpenLR locations onto roads.');
    if (located === 'none' && record.place.alertC && !options.tmc) hints.add('Give --tmc to locate ALERT-C locations.');
    tally.add(incident);
    return JSON.stringify(incident);
  }

  // Nothing is printed before all is read, so that a broken file leaves no half result. Text is the smallest form to wait in.
  const features: (string | {record: string})[] = [];
  const unmatched = new Map<unknown, OpenLrReference>();
  const info: FeedInfo = {};
  function record(each: FeedRecord) {
    const references = locator.unmatchedIn(each);
    for (const reference of references) unmatched.set(reference.code ?? reference, reference);
    features.push(references.length > 0 ? {record: JSON.stringify(each)} : finish(each));
    if (features.length % 100 === 0) progress.show(`Read ${features.length} records`);
  }
  await reading(origin.name, async () => {
    const opened = await origin.open();
    await streamFeed(
      opened?.body ?? '',
      {record, problem: problems.report, info: more => Object.assign(info, more)},
      options,
    );
    if (features.length === 0 && problems.firstSkipped) throw allSkipped(problems.firstSkipped);
  });
  await locator.match(inMapOrder([...unmatched.values()]), (done, total) =>
    progress.show(`Matched ${done} of ${total} locations`),
  );

  await write(`${JSON.stringify({type: 'FeatureCollection', ...info}).slice(0, -1)},"features":[`);
  for (let start = 0; start < features.length; start += FEATURES_A_WRITE) {
    const lines = features
      .slice(start, start + FEATURES_A_WRITE)
      .map(each => (typeof each === 'string' ? each : finish(JSON.parse(each.record))));
    await write(`${start > 0 ? ',' : ''}\n${lines.join(',\n')}`);
  }
  await write('\n]}\n');

  if (unmatched.size > 0 && tally.located.matched === 0)
    hints.add('Nothing was matched. Do the roads cover this area?');
  const bad = problems.count('bad-record');
  say(`${tally}${bad > 0 ? `; ${counted(bad, 'bad record')}` : ''}`);
  for (const hint of hints) say(hint);
  return problems.count() > (values.strict ? 0 : problems.count(...RECORD_PROBLEMS)) ? 1 : 0;
}

async function write(text: string) {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

export const convert: Command = {help, run};
