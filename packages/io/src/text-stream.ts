import {joinBytes} from './bytes.ts';
import {decodeIfUtf8, decodeWestern, utf16Decoder} from './decode-text.ts';

const DECLARED_ENCODING = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/;
const WESTERN = 'windows-1252';
/** No Western word has so many accented letters in a row, and every Cyrillic, Greek or Chinese one comes out so. */
const NOT_WESTERN = /[\xa1-\xff]{5}/;
const DECLARATION_BYTES = 256;

/**
 * `decodeText` for bytes that come in pieces. The bytes count for more than an XML declaration, which an editor leaves
 * as it was when it saves in another encoding: the declaration only names the code page of text that is not Unicode.
 */
export class TextStreamDecoder {
  /** The text is in a code page that it does not name, and that cannot be the Western one. */
  isGarbled = false;
  #settled?: TextDecoder;
  #codePage?: string;
  #held = new Uint8Array();
  #started = false;

  /** `head` is the start of the file. It still has to be given to `decode`. */
  constructor(head: Uint8Array) {
    this.#settled = utf16Decoder(head);
    const declared = DECLARED_ENCODING.exec(String.fromCharCode(...head.subarray(0, DECLARATION_BYTES)))?.[1];
    this.#codePage = declared && !/^(utf|ucs|unicode)/i.test(declared) ? declared : undefined;
  }

  /** Without bytes, gives what was held back for the next piece. */
  decode(piece?: Uint8Array): string {
    const text = this.#settled ? this.#settled.decode(piece, {stream: piece !== undefined}) : this.#tryUtf8(piece);
    const unmarked = this.#started ? text : text.replace(/^\uFEFF+/, '');
    this.#started ||= text !== '';
    return unmarked;
  }

  #tryUtf8(piece?: Uint8Array): string {
    const bytes = piece && this.#held.length === 0 ? piece : joinBytes(piece ? [this.#held, piece] : [this.#held]);
    const end = piece ? lastWholeCharacter(bytes) : bytes.length;
    const whole = bytes.subarray(0, end);
    const text = decodeIfUtf8(whole);
    this.#held = Uint8Array.from(bytes.subarray(end));
    if (text !== undefined) return text;
    // Each piece is judged alone, so that one stray byte does not garble the rest of the file.
    if (!this.#codePage) {
      const western = decodeWestern(whole);
      this.isGarbled ||= NOT_WESTERN.test(western);
      return western;
    }
    this.#settled = decoderFor(this.#codePage);
    return this.#settled.decode(bytes, {stream: true});
  }
}

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label);
  } catch {
    return new TextDecoder(WESTERN);
  }
}

/** Where the bytes end, leaving out a UTF-8 sequence that the next piece completes. */
function lastWholeCharacter(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    const needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 0;
    if (needed > back) return bytes.length - back;
    if (needed > 0 || byte < 0x80) break;
  }
  return bytes.length;
}
