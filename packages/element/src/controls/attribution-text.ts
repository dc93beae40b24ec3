/** Reads untrusted HTML as runs of text and web links. No parser of the browser sees it, so nothing in it can run. */

export interface TextRun {
  text: string;
  href?: string;
}

const LONGEST_HTML = 5_000;
const MARKUP =
  /<!--[^]*?(?:-->|$)|<(script|style)\b[^]*?(?:<\/\1\s*>|$)|<(\/?[a-z][^\s/>]*)((?:"[^"]*"|'[^']*'|[^"'>])*)>/gi;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const ENTITY = /&(?:#x([\da-f]{1,6})|#(\d{1,7})|([a-z]+));/gi;
const NAMED = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    nbsp: '\u00a0',
    copy: '©',
    reg: '®',
    trade: '™',
    middot: '·',
    bull: '•',
    ndash: '–',
    mdash: '—',
  }),
);

export function readAttribution(untrusted: string): TextRun[] {
  const html = untrusted.slice(0, LONGEST_HTML);
  const runs: TextRun[] = [];
  let href: string | undefined;
  let at = 0;

  function add(raw: string) {
    const text = decode(raw);
    const last = runs.at(-1);
    if (last && last.href === href) last.text += text;
    else if (text) runs.push(href ? {text, href} : {text});
  }

  for (const {0: markup, 2: tag = '', 3: attributes, index} of html.matchAll(MARKUP)) {
    add(html.slice(at, index));
    at = index + markup.length;
    if (/^\/?a$/i.test(tag)) href = tag.length === 1 ? linkIn(attributes) : undefined;
    else if (/^(br|\/p|\/div)$/i.test(tag)) add(' ');
  }
  add(html.slice(at));
  return runs;
}

function linkIn(attributes: string): string | undefined {
  const found = [...attributes.matchAll(ATTRIBUTE)].find(([, name]) => name.toLowerCase() === 'href');
  const href = decode(found?.[2] ?? found?.[3] ?? found?.[4] ?? '').trim();
  return /^https?:\/\//i.test(href) ? href : undefined;
}

function decode(text: string): string {
  return text.replace(ENTITY, (entity, hex?: string, decimal?: string, name?: string) => {
    if (name) return NAMED.get(name) ?? entity;
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
}
