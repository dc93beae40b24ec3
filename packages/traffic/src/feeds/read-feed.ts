import {MapError} from '@traffic-map/io/map-error';
import {TextStreamDecoder} from '@traffic-map/io/text-stream';
import {readCodeList} from './code-list.ts';
import {DatexReader} from './datex/datex-reader.ts';
import {type FeedBytes, type FeedInput, joinPieces, openFeed} from './feed-bytes.ts';
import {detectFormat, detectTextFormat, isBinary} from './detect-format.ts';
import type {FeedFormat} from './feed-formats.ts';
import type {FeedSink} from './feed-record.ts';
import {readGeoJsonFeed} from './geojson-feed.ts';
import {binaryFields} from './protobuf/binary-form.ts';
import {readProtoSchema} from './protobuf/proto-schema.ts';
import {readIncidents} from './protobuf/read-incidents.ts';
import {textFields} from './protobuf/text-form.ts';

const TEXT_READERS: Record<FeedFormat, (text: string, sink: FeedSink) => void> = {
  datex2(text, sink) {
    const reader = new DatexReader(sink);
    reader.write(text);
    reader.end();
  },
  protobuf: (text, sink) => readIncidents(textFields(text), sink),
  geojson: readGeoJsonFeed,
  openlr: readCodeList,
};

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
    await eachText(feed, sink, text => reader.write(text));
    reader.end();
    return found;
  }
  if (found === 'protobuf' && isBinary(feed.head)) {
    readBinary(await joinPieces(feed.pieces), proto, sink);
    return found;
  }
  let text = '';
  await eachText(feed, sink, piece => (text += piece));
  // The head may have held nothing but blank lines or comments.
  const textFormat = format ?? detectTextFormat(text);
  TEXT_READERS[textFormat](text, sink);
  return textFormat;
}

function readBinary(bytes: Uint8Array, proto: string | undefined, sink: FeedSink) {
  if (proto === undefined) {
    throw new MapError(
      'no-proto',
      'it is binary. If it is a protobuf feed, give the .proto file that came with it (--proto, or the proto attribute)',
    );
  }
  readIncidents(binaryFields(bytes, readProtoSchema(proto)), sink);
}

/** A map knows an incident by its id, so a record that repeats one would hide the other. It gets `#2` after it. */
function withUniqueIds(sink: FeedSink): FeedSink {
  const uses = new Map<string, number>();
  return {
    problem: problem => sink.problem(problem),
    info: info => sink.info(info),
    record(record) {
      const {id} = record.properties;
      let use = uses.get(id) ?? 1;
      while (uses.has(record.properties.id)) record.properties.id = `${id}#${++use}`;
      uses.set(record.properties.id, 1).set(id, use);
      sink.record(record);
    },
  };
}

async function eachText({head, pieces}: FeedBytes, sink: FeedSink, use: (text: string) => void) {
  const decoder = new TextStreamDecoder(head);
  for await (const piece of pieces) use(decoder.decode(piece));
  use(decoder.decode());
  if (decoder.isGarbled) {
    const message = 'its text is garbled: it is in a code page that is not the Western one. Save it as UTF-8';
    sink.problem({code: 'bad-value', message});
  }
}
