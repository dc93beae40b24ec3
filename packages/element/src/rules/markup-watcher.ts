import {isMapChild} from '../children/child-protocol.ts';
import {isMarkupAttribute} from './markup-element.ts';

/** One observer for all of a map's children: any attribute may be a draw parameter, and scripts hold code and data. */
export class MarkupWatcher {
  readonly #observer: MutationObserver;
  readonly #changed: () => void;

  constructor(map: Element, changed: () => void) {
    this.#changed = changed;
    this.#observer = new MutationObserver(records => this.#hear(records));
    this.#observer.observe(map, {subtree: true, attributes: true, childList: true, characterData: true});
  }

  /** Hears now what it would hear later, so that the changes of one task stay together. */
  catchUp() {
    this.#hear(this.#observer.takeRecords());
  }

  #hear(records: MutationRecord[]) {
    if (records.some(matters)) this.#changed();
  }
}

/** Popups are children too, and what changes in them is none of the map's business. */
function matters({target, attributeName, addedNodes, removedNodes}: MutationRecord): boolean {
  if (attributeName && target instanceof Element && isMapChild(target)) return isMarkupAttribute(attributeName);
  return [target, target.parentNode, ...addedNodes, ...removedNodes].some(node => node instanceof HTMLScriptElement);
}
