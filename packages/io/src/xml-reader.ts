import {SaxesParser} from 'saxes';
import {DEEPEST_NESTING, tooDeep} from './limits.ts';
import {MapError} from './map-error.ts';

/** Real files differ in their prefixes and namespaces, and some never declare them, so only local names are kept. */
export interface XmlElement {
  name: string;
  /** By the names as written. Read them with `attributeOf`. */
  attributes: Record<string, string>;
  children: XmlElement[];
  text: string;
  line: number;
}

export interface XmlVisitor {
  /** Hears of each element that opens outside a collected one, and says whether to collect it with all it holds. */
  wants(element: XmlElement): boolean;
  collected(element: XmlElement): void;
}

/** Reads XML piece by piece, and holds no more of it than one collected element. Declared entities are never expanded. */
export class XmlReader {
  #parser = new SaxesParser({position: true, xmlns: false});
  #open: XmlElement[] = [];
  #depth = 0;
  #started = false;
  #skippedLines = 0;

  constructor(visitor: XmlVisitor) {
    const parser = this.#parser;
    const open = this.#open;
    const addText = (text: string) => {
      const element = open[open.length - 1];
      if (element?.children.length === 0) element.text += text;
    };
    parser.on('opentag', ({name, attributes}) => {
      if (++this.#depth > DEEPEST_NESTING) throw tooDeep(`line ${this.#line}`);
      const element = {name: localName(name), attributes, children: [], text: '', line: this.#line};
      if (open.length > 0) open[open.length - 1].children.push(element);
      if (open.length > 0 || visitor.wants(element)) open.push(element);
    });
    parser.on('closetag', () => {
      this.#depth--;
      const element = open.pop();
      if (element && open.length === 0) visitor.collected(element);
    });
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('error', ({message}) => {
      const cause = message
        .replace(/^\d+:\d+: |\.$/g, '')
        .replace('undefined entity', '$& (declared ones are not expanded)');
      throw new MapError('bad-xml', `it is not valid XML at line ${this.#line}, column ${parser.column}: ${cause}`);
    });
  }

  get #line(): number {
    return this.#parser.line + this.#skippedLines;
  }

  write(text: string) {
    // XML forbids space before the declaration, but templates and pasting put it there.
    const rest = this.#started ? text : text.trimStart();
    this.#skippedLines += text.slice(0, text.length - rest.length).split('\n').length - 1;
    this.#started ||= rest !== '';
    this.#parser.write(rest);
  }

  end() {
    if (this.#depth > 0) throw new MapError('bad-xml', `it is cut short: the XML ends at line ${this.#line}`);
    this.#parser.close();
  }
}

/** The root of a small document. */
export function parseXml(text: string): XmlElement {
  const roots: XmlElement[] = [];
  const reader = new XmlReader({wants: () => true, collected: root => roots.push(root)});
  reader.write(text);
  reader.end();
  return roots[0];
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export function attributeOf({attributes}: XmlElement, name: string): string | undefined {
  for (const key in attributes) {
    if (localName(key) === name && !key.startsWith('xmlns')) return attributes[key].trim();
  }
  return undefined;
}

/** The local name of the `xsi:type`. */
export function typeOf(element: XmlElement): string {
  return localName(attributeOf(element, 'type') ?? '');
}
