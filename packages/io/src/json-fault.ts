const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** The offset at which the text stops being JSON. */
export function firstFault(text: string): number {
  const closers: string[] = [];
  let at = 0;

  function skip(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    const found = pattern.test(text);
    if (found) at = pattern.lastIndex;
    return found;
  }
  function take(mark: string): boolean {
    skip(SPACE);
    if (text[at] !== mark) return false;
    at++;
    return true;
  }
  function takeString(): boolean {
    if (!take('"')) return false;
    while (text[at] !== '"') {
      if (text[at] !== '\\' && text.charCodeAt(at) >= 0x20) at++;
      else if (!skip(ESCAPE)) return false;
    }
    return take('"');
  }

  for (;;) {
    if (closers.at(-1) === '}' && !(takeString() && take(':'))) return at;
    const closer = take('{') ? '}' : take('[') ? ']' : undefined;
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !(text[at] === '"' ? takeString() : skip(SCALAR))) return at;
    while (closers.length > 0 && take(closers[closers.length - 1])) closers.pop();
    skip(SPACE);
    if (closers.length === 0 || !take(',')) return at;
  }
}
