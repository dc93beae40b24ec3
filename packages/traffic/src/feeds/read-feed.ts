import {checkNesting, parseJson} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {TextStreamDecoder} from '@traffic-map/io/text-stream';
import {readCodeList} from './code-list.ts';
import {DatexReader} from './datex/datex-reader.ts';
import {type FeedBytes, type FeedInput, joinPieces, openFeed} from './feed-bytes.ts';
import {detectFormat, isBinary} from './detect-format.ts';
import type {FeedFormat} from './feed-formats.ts';
import type {FeedSink} from './feed-record.ts';
import {readGeoJsonFeed} from './geojson-feed.ts';
import {binaryFields} from './protobuf/binary-form.ts';
import {readProtoSchema} from './protobuf/proto-schema.ts';
import {readIncidents} from './protobuf/read-incidents.ts';
import {textFields} from './protobuf/text-form.ts';

export interface ReadOptions {
  /** Told by the content if it is not given. */
  format?: FeedFormat;
  /** The text of the `.proto` file, which binary protobuf needs. */
  proto?: string;
}

/** Hands each record of a feed to the sink as it is read. Throws if the feed as a whole cannot be read. */
export async function streamFeed(
  input: FeedInput,
  target: FeedSink,
  {format, proto}: ReadOptions = {},
): Promise<FeedFormat> {
  const sink = withUniqueIds(target);
  const feed = await openFeed(input);
  if (feed.head.length === 0) throw new MapError('bad-feed', 'it is empty');
  const found = format ?? detectFormat(feed.head);
  if (found === 'datex2') {
    const reader = new DatexReader(sink);
    await eachText(feed, text => reader.write(text));
    reader.end();
  } else if (found === 'protobuf' && isBinary(feed.head)) {
    const bytes = await joinPieces(feed.pieces);
    if (proto === undefined) {
      throw new MapError(
        'no-proto',
        'it is binary. If it is a protobuf feed, give the .proto file that came with it (--proto, or the proto attribute)',
      );
    }
    readIncidents(binaryFields(bytes, readProtoSchema(proto)), sink);
  } else {
    let text = '';
    await eachText(feed, piece => (text += piece));
    if (found === 'protobuf') readIncidents(textFields(text), sink);
    else if (found === 'openlr') readCodeList(text, sink);
    else {
      const json = parseJson(text);
      checkNesting(json);
      readGeoJsonFeed(json, sink);
    }
  }
  return found;
}

/** A map knows an incident by its id, so a record that repeats one would hide the other. It gets `#2` after it. */
function withUniqueIds(sink: FeedSink): FeedSink {
  const uses = new Map<string, number>();
  return {
    problem: problem => sink.problem(problem),
    info: info => sink.info(info),
    record(record) {
      const {id} = record.properties;
      const use = (uses.get(id) ?? 0) + 1;
      uses.set(id, use);
      if (use > 1) record.properties.id = `${id}#${use}`;
      sink.record(record);
    },
  };
}

async function eachText({head, pieces}: FeedBytes, use: (text: string) => void) {
  const decoder = new TextStreamDecoder(head);
  for await (const piece of pieces) use(decoder.decode(piece));
  use(decoder.decode());
}
