/** Protobuf's text form, as TomTom's documentation and `protoc --decode` print it. It needs no schema. */
import {quote} from '@traffic-map/io/json';
import {DEEPEST_NESTING, tooDeep} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import {Message, plainName, type TopField, type Value} from './message.ts';

/** The documentation marks what it leaves out with `[...]`. */
const GAP = /[\s,;]+|#.*|\[\.\.\.\]/y;
const WORD = /[\w.+-]+/y;
const UNESCAPED = /[^\\"'\n]+/y;
const ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|[abfnrtv?\\'"])/y;
const NAMED_ESCAPES: Record<string, number | undefined> = {a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13};
const UTF_8 = new TextEncoder();

export function* textFields(text: string): Generator<TopField> {
  const scanner = new Scanner(text);
  while (scanner.peek() !== undefined) {
    const line = scanner.line();
    const {name, values} = scanner.field(0);
    for (const value of values) {
      if (value instanceof Message) yield {name, line, read: into => into.copy(value)};
    }
  }
}

class Scanner {
  #at = 0;
  #line = 1;
  #nextLineEnd: number;

  constructor(readonly text: string) {
    this.#nextLineEnd = text.indexOf('\n');
  }

  line(): number {
    for (; this.#nextLineEnd >= 0 && this.#nextLineEnd < this.#at; this.#line++) {
      this.#nextLineEnd = this.text.indexOf('\n', this.#nextLineEnd + 1);
    }
    return this.#line;
  }

  peek(): string | undefined {
    while (this.#match(GAP));
    return this.text[this.#at];
  }

  field(depth: number): {name: string; values: Value[]} {
    const name = plainName(this.#match(WORD) ?? this.#fail('a field name'));
    if (!this.#take(':') && this.peek() !== '{' && this.peek() !== '<') this.#fail('":" or "{"');
    if (!this.#take('[')) return {name, values: [this.#value(depth)]};
    const values = [];
    while (!this.#take(']')) values.push(this.#value(depth));
    return {name, values};
  }

  #value(depth: number): Value {
    const closer = this.#take('{') ? '}' : this.#take('<') ? '>' : undefined;
    if (closer) return this.#message(closer, depth + 1);
    if (this.peek() === '"' || this.peek() === "'") return this.#string();
    const word = this.#match(WORD) ?? this.#fail('a value');
    return Number.isNaN(Number(word)) ? word : Number(word);
  }

  #message(closer: string, depth: number): Message {
    if (depth > DEEPEST_NESTING) throw tooDeep(`line ${this.line()}`);
    const message = new Message();
    while (!this.#take(closer)) {
      const {name, values} = this.field(depth);
      for (const value of values) message.add(name, value);
    }
    return message;
  }

  /** Strings that follow each other are one. */
  #string(): Uint8Array {
    const bytes: number[] = [];
    for (let mark = this.peek(); mark === '"' || mark === "'"; mark = this.peek()) {
      for (this.#at++; this.text[this.#at] !== mark;) {
        const escape = this.#match(ESCAPE);
        const otherMark = mark === '"' ? /'/y : /"/y;
        const piece = escape
          ? unescape(escape)
          : UTF_8.encode(this.#match(UNESCAPED) ?? this.#match(otherMark) ?? this.#fail('the end of the string'));
        for (const byte of piece) bytes.push(byte);
      }
      this.#at++;
    }
    return Uint8Array.from(bytes);
  }

  #take(mark: string): boolean {
    if (this.peek() !== mark) return false;
    this.#at++;
    return true;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  #fail(expected: string): never {
    const found =
      this.#at < this.text.length ? quote(this.text.slice(this.#at, this.#at + 20)) : 'the end: it is cut short';
    throw new MapError(
      'bad-feed',
      `it is not valid protobuf text at line ${this.line()}: expected ${expected}, found ${found}`,
    );
  }
}

function unescape(escape: string): Iterable<number> {
  const kind = escape[1];
  if (kind === 'u') return UTF_8.encode(String.fromCharCode(parseInt(escape.slice(2), 16)));
  if (kind === 'x') return [parseInt(escape.slice(2), 16)];
  return [/\d/.test(kind) ? parseInt(escape.slice(1), 8) : (NAMED_ESCAPES[kind] ?? kind.charCodeAt(0))];
}
