import {isMapChild} from '../children/child-protocol.ts';
import {isMarkupAttribute} from './markup-element.ts';

export interface MarkupListener {
  outdate(node: Node): void;
  changed(): void;
}

/** One observer for all of a map's children: any attribute may be a draw parameter, and scripts hold code and data. */
export class MarkupWatcher {
  readonly #observer: MutationObserver;
  readonly #listener: MarkupListener;

  constructor(map: Element, listener: MarkupListener) {
    this.#listener = listener;
    this.#observer = new MutationObserver(records => this.#hear(records));
    this.#observer.observe(map, {subtree: true, attributes: true, childList: true, characterData: true});
  }

  /** Hears now what it would hear later, so that the changes of one task stay together. */
  catchUp() {
    this.#hear(this.#observer.takeRecords());
  }

  #hear(records: MutationRecord[]) {
    // A layer that leaves a marker can no longer say where it was.
    for (const {target} of records) this.#listener.outdate(target);
    if (records.some(matters)) this.#listener.changed();
  }
}

/** Popups are children too, and what changes in them is none of the map's business. */
function matters({target, attributeName, addedNodes, removedNodes}: MutationRecord): boolean {
  if (attributeName && target instanceof Element && isMapChild(target)) return isMarkupAttribute(attributeName);
  return [target, target.parentNode, ...addedNodes, ...removedNodes].some(node => node instanceof HTMLScriptElement);
}
