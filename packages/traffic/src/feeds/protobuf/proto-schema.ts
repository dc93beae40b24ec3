/** TomTom does not publish the field numbers, so they come from the `.proto` file that its customers get. */
import {MapError, messageOf} from '@traffic-map/io/map-error';
import protoFiles from 'protocol-buffers-schema';
import {plainName} from './message.ts';

type Parsed = ReturnType<typeof protoFiles.parse>;
type Scope = Pick<Parsed, 'messages' | 'enums'>;

export const INCIDENT_FIELDS = ['trafficincidents', 'trafficincident'];
const SCALARS = /^(double|float|bool|string|bytes|[su]?int(32|64)|s?fixed(32|64))$/;
/** Google's wrappers, whose one field is public. TomTom's documentation also spells them without `Value`. */
const WRAPPER = /^\.?google\.protobuf\.(double|float|bool|string|bytes|u?int(?:32|64))(?:value)?$/i;

export type FieldType =
  {kind: 'scalar'; name: string} | {kind: 'enum'; names: Map<number, string>} | {kind: 'message'; fields: Fields};

export interface Field {
  name: string;
  type: FieldType;
  /** The enum value that an absent field stands for. */
  implied?: string;
}

export type Fields = Map<number, Field>;

/** The fields of the feed's outermost message, which is the one that lists `trafficIncidents`. */
export function readProtoSchema(text: string): Fields {
  const file = parse(text);
  const types = new Map<string, FieldType>();
  const messages: {path: string; fields: Fields; declared: Scope['messages'][number]['fields']}[] = [];
  (function declare(scope: Scope, outer: string) {
    for (const {name, values} of scope.enums) {
      const names = new Map(Object.entries(values).map(([label, {value}]) => [value, label]));
      types.set(`${outer}.${name}`, {kind: 'enum', names});
    }
    for (const message of scope.messages) {
      const [path, fields] = [`${outer}.${message.name}`, new Map<number, Field>()];
      types.set(path, {kind: 'message', fields});
      messages.push({path, fields, declared: message.fields});
      declare(message, path);
    }
  })(file, file.package ? `.${file.package}` : '');

  for (const {path, fields, declared} of messages) {
    for (const {name, tag, type: typeName, repeated, oneof} of declared) {
      const type = resolve(typeName, path, types);
      if (!type && /^(trafficincident|location$|event$)/.test(plainName(name))) {
        throw badProto(
          `it does not define ${typeName}, the type of ${name}. If that is imported, paste it into the file`,
        );
      }
      const implied = type?.kind === 'enum' && file.syntax === 3 && !repeated && !oneof ? type.names.get(0) : undefined;
      if (type) fields.set(tag, {name: plainName(name), type, implied});
    }
  }
  const root = messages.find(({fields}) => [...fields.values()].some(({name}) => INCIDENT_FIELDS.includes(name)));
  if (!root) throw badProto('no message in it has a field named trafficIncidents. Is it the schema of another feed?');
  return root.fields;
}

function parse(text: string): Parsed {
  try {
    return protoFiles.parse(namesAndNumbersOf(text));
  } catch (error) {
    throw badProto(messageOf(error).slice(0, 200));
  }
}

/** The parser refuses several forms that protoc takes, all in parts of a file that do not matter here. */
function namesAndNumbersOf(text: string): string {
  const isProto2 = /\bsyntax\s*=\s*["']proto2/.test(text);
  const bare = text
    .replace(/\/\/.*|\/\*[^]*?(\*\/|$)|"(\\.|[^"\\\n])*"?|'(\\.|[^'\\\n])*'?/g, ' ')
    .replace(/\[[^\]]*\]?/g, ' ')
    .replace(/\s+/g, ' ')
    .replace(/(?<=(^|[;{}]) ?)(syntax|edition|import|option|reserved|extensions)\b[^;]*;?/g, '')
    .replace(/(?<=[;{}]) ?;/g, '');
  return `syntax = "proto${isProto2 ? 2 : 3}"; ${bare}`;
}

/** Undefined for maps, and for types of other files: such fields are passed over. */
function resolve(name: string, scope: string, types: Map<string, FieldType>): FieldType | undefined {
  if (SCALARS.test(name)) return {kind: 'scalar', name};
  const wrapped = WRAPPER.exec(name)?.[1].toLowerCase();
  if (wrapped) return {kind: 'message', fields: new Map([[1, {name: 'value', type: {kind: 'scalar', name: wrapped}}]])};
  const outer = scope.split('.');
  for (let depth = outer.length; depth > 0; depth--) {
    const found = types.get(`${outer.slice(0, depth).join('.')}.${name}`);
    if (found) return found;
  }
  return types.get(name);
}

function badProto(cause: string): MapError {
  return new MapError('bad-proto', `cannot use the .proto file: ${cause}`);
}
