/** Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or else the Western Windows code page. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Decoder(bytes);
  if (utf16) return utf16.decode(bytes);
  return (decodeIfUtf8(bytes) ?? decodeWestern(bytes)).replace(/^(\uFEFF|\xef\xbb\xbf)/, '');
}

export function decodeWestern(bytes: Uint8Array): string {
  // Unless it streams, Node 20 reads this code page as Latin-1, which lacks the euro sign and curly quotes.
  return new TextDecoder('windows-1252').decode(bytes, {stream: true});
}

/** Undefined for text in a code page, which hardly ever forms a valid sequence. A stray byte spoils only itself. */
export function decodeIfUtf8(bytes: Uint8Array): string | undefined {
  const decode = (fatal: boolean) => new TextDecoder('utf-8', {fatal, ignoreBOM: true}).decode(bytes);
  try {
    return decode(true);
  } catch {
    const text = decode(false);
    const foreign = text.replace(/\p{ASCII}+|\uFEFF/gu, '');
    return foreign.replaceAll('\uFFFD', '').length * 2 >= foreign.length ? text : undefined;
  }
}

/** If the text starts with the mark of UTF-16, or with the zero byte that an ASCII character has in it. */
export function utf16Decoder([first, second]: Uint8Array): TextDecoder | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return new TextDecoder('utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return new TextDecoder('utf-16be');
  return undefined;
}
