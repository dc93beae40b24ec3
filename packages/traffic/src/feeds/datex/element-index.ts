import {quote} from '@traffic-map/io/json';
import type {XmlElement} from '@traffic-map/io/xml-reader';
import {badRecord} from '../bad-records.ts';

const NONE: XmlElement[] = [];

/**
 * The elements under one, by name. The versions and national profiles of DATEX II agree on most names, and hardly
 * ever on the path that leads to them.
 */
export class ElementIndex {
  #byName = new Map<string, XmlElement[]>();

  /** What lies inside the `closed` elements is left out. */
  constructor(root: XmlElement, closed?: Set<string>) {
    const visit = (parent: XmlElement) => {
      for (const element of parent.children) {
        const known = this.#byName.get(element.name);
        if (known) known.push(element);
        else this.#byName.set(element.name, [element]);
        if (!closed?.has(element.name)) visit(element);
      }
    };
    visit(root);
  }

  names(): string[] {
    return [...this.#byName.keys()];
  }

  all(...names: string[]): XmlElement[] {
    return names.length === 1 ? (this.#byName.get(names[0]) ?? NONE) : names.flatMap(name => this.all(name));
  }

  texts(...names: string[]): string[] {
    return this.all(...names)
      .map(textIn)
      .filter(text => text !== '');
  }

  text(...names: string[]): string | undefined {
    return this.texts(...names)[0];
  }
}

/** The element's own text, or else the first that it wraps, such as one language of a name. */
export function textIn(element: XmlElement): string {
  if (element.children.length === 0) return element.text.trim();
  for (const child of element.children) {
    const text = textIn(child);
    if (text !== '') return text;
  }
  return '';
}

export function childNamed(parent: XmlElement, name: string): XmlElement | undefined {
  return parent.children.find(child => child.name === name);
}

/** Some publishers write a decimal comma. */
export function toNumber(text: string): number {
  return text === '' ? NaN : Number(text.replace(',', '.'));
}

export function numberIn(element: XmlElement): number {
  const number = toNumber(textIn(element));
  if (Number.isFinite(number)) return number;
  throw badRecord(`<${element.name}> at line ${element.line} is ${quote(textIn(element))}, which is not a number`);
}
