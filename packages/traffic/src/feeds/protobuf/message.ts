import {badRecord} from '../bad-records.ts';

/** A protobuf message by field names, which the binary and the text form are both read into. */

/** Enum values are their names. Strings are bytes until they are asked for as text. */
export type Value = number | string | Uint8Array | Message;

const UTF_8 = new TextDecoder();

/** `creationTimeUTCSeconds` and `creation_time_utc_seconds` are one name. */
export function plainName(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}

export class Message {
  #fields = new Map<string, Value[]>();

  /** `name` is plain already. */
  add(name: string, value: Value) {
    const values = this.#fields.get(name);
    if (values) values.push(value);
    else this.#fields.set(name, [value]);
  }

  copy(other: Message) {
    this.#fields = other.#fields;
  }

  all(name: string): Value[] {
    return this.#fields.get(plainName(name)) ?? [];
  }

  messages(name: string): Message[] {
    return this.all(name).filter(value => value instanceof Message);
  }

  /** An absent message reads as an empty one. */
  message(name: string): Message {
    return this.messages(name).at(-1) ?? new Message();
  }

  /** An empty wrapper is 0, and an absent one is undefined. */
  number(name: string): number | undefined {
    return this.numbers(name).at(-1);
  }

  numbers(name: string): number[] {
    return this.all(name).map(value => {
      const number = value instanceof Message ? (value.number('value') ?? 0) : value;
      if (typeof number !== 'number' || !Number.isFinite(number)) throw badRecord(`its ${name} is not a number`);
      return number;
    });
  }

  /** The empty string means that it is not set. */
  text(name: string): string | undefined {
    return this.texts(name).at(-1);
  }

  texts(name: string): string[] {
    const textOf = (value: Value) =>
      value instanceof Message
        ? (value.text('value') ?? '')
        : value instanceof Uint8Array
          ? UTF_8.decode(value)
          : String(value);
    return this.all(name).map(textOf).filter(Boolean);
  }

  bytes(name: string): Uint8Array | undefined {
    const value = this.all(name).at(-1);
    return value instanceof Message
      ? value.bytes('value')
      : value instanceof Uint8Array && value.length > 0
        ? value
        : undefined;
  }
}

/** One field of the feed's outermost message. Reading it may fail without harm to those that follow. */
export interface TopField {
  name: string;
  line?: number;
  /** Fills `into` as far as it gets. */
  read(into: Message): void;
}
