import {DEEPEST_NESTING, tooDeep} from '@traffic-map/io/limits';
import {MapError, messageOf} from '@traffic-map/io/map-error';
import {PbfReader} from 'pbf';
import {Message, type TopField, type Value} from './message.ts';
import type {Field, Fields} from './proto-schema.ts';

const VARINT = 0;
const FIXED_64 = 1;
const BYTES = 2;
const FIXED_32 = 5;

type NumberReader = [wireType: number, read: (pbf: PbfReader) => number];
const SIGNED: NumberReader = [VARINT, pbf => pbf.readVarint(true)];
const UNSIGNED: NumberReader = [VARINT, pbf => pbf.readVarint()];
const ZIGZAG: NumberReader = [VARINT, pbf => pbf.readSVarint()];
const NUMBERS: Record<string, NumberReader | undefined> = {
  int32: SIGNED,
  int64: SIGNED,
  uint32: UNSIGNED,
  uint64: UNSIGNED,
  bool: UNSIGNED,
  sint32: ZIGZAG,
  sint64: ZIGZAG,
  fixed32: [FIXED_32, pbf => pbf.readFixed32()],
  sfixed32: [FIXED_32, pbf => pbf.readSFixed32()],
  float: [FIXED_32, pbf => pbf.readFloat()],
  fixed64: [FIXED_64, pbf => pbf.readFixed64()],
  sfixed64: [FIXED_64, pbf => pbf.readSFixed64()],
  double: [FIXED_64, pbf => pbf.readDouble()],
};

/** The messages that the feed's outermost one holds. Throws if the file itself is cut short or is no such feed. */
export function* binaryFields(bytes: Uint8Array, root: Fields): Generator<TopField> {
  const pbf = new PbfReader(bytes);
  while (pbf.pos < bytes.length) {
    const {field, wireType, start, end} = failingAs('bad-feed', () => nextField(pbf, root, bytes.length));
    if (field?.type.kind === 'message') {
      const {name, type} = field;
      if (wireType !== BYTES) throw new MapError('bad-feed', mismatch(field, start));
      yield {name, read: into => failingAs('bad-record', () => readMessage(pbf, start, end, type.fields, into, 0))};
    }
    pbf.pos = end;
  }
}

function failingAs<Result>(code: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new MapError(code, messageOf(error));
  }
}

/** Finds where the next field's value starts and ends. */
function nextField(pbf: PbfReader, fields: Fields, outerEnd: number) {
  const at = pbf.pos;
  const tag = pbf.readVarint();
  const wireType = tag % 8;
  if (tag < 8 || ![VARINT, FIXED_64, BYTES, FIXED_32].includes(wireType)) {
    throw new Error(`it is not valid protobuf at byte ${at}`);
  }
  const length = wireType === BYTES ? pbf.readVarint() : 0;
  const start = pbf.pos;
  if (wireType !== BYTES) pbf.skip(wireType);
  const end = pbf.pos + length;
  if (!(end >= start && end <= outerEnd))
    throw new Error(`it is cut short or corrupt: the field at byte ${at} does not end`);
  return {field: fields.get(Math.floor(tag / 8)), wireType, start, end};
}

function readMessage(pbf: PbfReader, from: number, to: number, fields: Fields, into: Message, depth: number) {
  if (depth > DEEPEST_NESTING) throw tooDeep();
  for (const {name, implied} of fields.values()) if (implied) into.add(name, implied);
  pbf.pos = from;
  while (pbf.pos < to) {
    const {field, wireType, start, end} = nextField(pbf, fields, to);
    if (field) {
      const {name, type} = field;
      const number = type.kind === 'enum' ? SIGNED : type.kind === 'scalar' ? NUMBERS[type.name] : undefined;
      // Repeated numbers may be packed into one field of bytes.
      if (wireType !== BYTES && wireType !== number?.[0]) throw new Error(mismatch(field, start));
      if (type.kind === 'message') {
        const inner = new Message();
        into.add(name, inner);
        readMessage(pbf, start, end, type.fields, inner, depth + 1);
      } else if (!number) into.add(name, pbf.buf.subarray(start, end));
      else for (pbf.pos = start; pbf.pos < end;) into.add(name, named(number[1](pbf), field));
    }
    pbf.pos = end;
  }
}

function named(number: number, {type}: Field): Value {
  return type.kind === 'enum' ? (type.names.get(number) ?? number) : number;
}

function mismatch({name}: Field, at: number): string {
  return `the value of ${name} at byte ${at} is not of the type that the .proto file gives it`;
}
