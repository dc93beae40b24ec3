/** Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or else the Western Windows code page. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Decoder(bytes);
  if (utf16) return utf16.decode(bytes);
  try {
    return new TextDecoder('utf-8', {fatal: true}).decode(bytes);
  } catch {
    // Unless it streams, Node 20 reads this code page as Latin-1, which lacks the euro sign and curly quotes.
    return new TextDecoder('windows-1252').decode(bytes, {stream: true}).replace(/^\xef\xbb\xbf/, '');
  }
}

/** If the text starts with the mark of UTF-16, or with the zero byte that an ASCII character has in it. */
export function utf16Decoder([first, second]: Uint8Array): TextDecoder | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return new TextDecoder('utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return new TextDecoder('utf-16be');
  return undefined;
}
