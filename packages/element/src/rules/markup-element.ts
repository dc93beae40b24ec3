import {camelCase, CUSTOM_PREFIX} from '@traffic-map/style/markup/attribute-names';
import {MapChildElement} from '../children/map-child-element.ts';
import {attributeText} from './plain-text.ts';

/** HTML's own attributes, and those of frameworks. */
const NOT_OURS =
  /^(id|class|style|slot|part|is|title|lang|dir|role|tabindex|hidden|inert|translate|key|ref|on[a-z]+|(data|aria|ng|[xv]|hx)-.*)$|^_|[^\w-]/;
/** For these, `null` is a value of its own, which takes back an inherited one. */
const TAKES_NULL = /(alpha|dash)$/;
const FLAGS = ['animated', 'texcoords', 'exclusive', 'cluster', 'line-metrics', 'generate-id'];

/** What was last assigned to a property, which reads back as long as its attribute keeps this text. */
const assigned = new WeakMap<Element, Map<string, {text: string; value: unknown}>>();

/** A child whose attributes are passed on as text, to be read in the worker. Its properties write those attributes. */
export abstract class MarkupElement extends MapChildElement {
  override connectedCallback() {
    this.#adoptProperties();
    super.connectedCallback();
  }

  /** Those that a subclass reads for itself, as reactive properties, are left out. */
  protected textAttributes(): Record<string, string> {
    this.#adoptProperties();
    const own = this.ownAttributes;
    const attributes: Record<string, string> = {};
    for (const name of this.getAttributeNames()) {
      if (own.includes(name) || !isMarkupAttribute(name)) continue;
      if (name.startsWith(CUSTOM_PREFIX)) exposeCustom(name.slice(CUSTOM_PREFIX.length));
      attributes[name] = this.getAttribute(name) ?? '';
    }
    return attributes;
  }

  protected get ownAttributes(): string[] {
    const type = this.constructor as typeof MapChildElement;
    if (!ownAttributes.has(type)) ownAttributes.set(type, type.observedAttributes);
    return ownAttributes.get(type) ?? [];
  }

  /** The child scripts whose type matches. */
  protected scripts(type: RegExp): HTMLScriptElement[] {
    const found: HTMLScriptElement[] = [];
    for (let child = this.firstElementChild; child; child = child.nextElementSibling) {
      if (child instanceof HTMLScriptElement && type.test(child.type)) found.push(child);
    }
    return found;
  }

  protected yamlScript(): string | undefined {
    return this.scripts(/yaml/i)[0]?.text;
  }

  /** Properties that were set before the element was defined, or before their `attr-*` was known, hide the accessors. */
  #adoptProperties() {
    for (const key of Object.keys(this)) {
      if (/^attr[A-Z]/.test(key)) exposeCustom(key.slice(4));
      if (!exposed.has(key) || !(key in Object.getPrototypeOf(this))) continue;
      const value: unknown = Reflect.get(this, key);
      Reflect.deleteProperty(this, key);
      Reflect.set(this, key, value);
    }
  }
}

const ownAttributes = new WeakMap<object, string[]>();
const exposed = new Set<string>();

export function isMarkupAttribute(name: string): boolean {
  return !NOT_OURS.test(name);
}

/** Gives a class a camel-case property for each attribute. */
export function expose({prototype}: {prototype: MarkupElement}, names: Iterable<string>) {
  for (const name of names) {
    const key = camelCase(name);
    exposed.add(key);
    if (Object.hasOwn(prototype, key)) continue;
    // `before` is also a method of every element, and stays one until the attribute is set.
    const absent: unknown = FLAGS.includes(name) ? false : name === 'before' ? Reflect.get(prototype, key) : undefined;
    Object.defineProperty(prototype, key, {
      configurable: true,
      get(this: Element) {
        const text = this.getAttribute(name);
        const last = assigned.get(this)?.get(name);
        if (last?.text === text) return last.value;
        return text === null ? absent : absent === false ? text !== 'false' : text;
      },
      set(this: Element, value: unknown) {
        if (value === undefined || value === absent || (value === null && !TAKES_NULL.test(name))) {
          return this.removeAttribute(name);
        }
        const text = attributeText(value);
        assigned.set(this, (assigned.get(this) ?? new Map()).set(name, {text, value}));
        this.setAttribute(name, text);
      },
    });
  }
}

/** The names of custom attributes are the page's own, so their properties are made as the names turn up. */
export function exposeCustom(name: string) {
  expose(MarkupElement, [CUSTOM_PREFIX + name.replace(/\B(?=[A-Z])/g, '-').toLowerCase()]);
}
