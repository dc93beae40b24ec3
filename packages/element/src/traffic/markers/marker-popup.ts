import {startOf} from '@traffic-map/traffic/incidents/incident-geometry';
import {html} from 'lit';
import {incidentContent} from '../interface/incident-content.ts';
import type {PopupTarget} from '../interface/popup.ts';
import type {LayerContext} from '../traffic-layer.ts';
import type {Marker} from './marker.ts';

const SLOT = 'incident-marker';

/** Keeps the map's popup and the markers' `open` attributes in step. Of several open markers the latest wins. */
export class MarkerPopup {
  #shown?: PopupTarget & {marker: Marker};

  constructor(readonly context: LayerContext) {}

  follow(markers: Marker[]) {
    const shown = this.#shown;
    const open = markers.filter(({part}) => part.properties.open);
    const isShown = ({part}: Marker) => part.element === shown?.marker.part.element;
    const wanted = open.findLast(marker => !isShown(marker)) ?? open.at(0);
    const position = wanted && startOf(wanted.incident.geometry);
    if (wanted && position && shown && isShown(wanted)) {
      Object.assign(shown, {marker: wanted, position});
      return this.context.popup.update();
    }
    for (const marker of open) if (marker !== wanted) marker.part.properties.open = false;
    if (shown) this.context.popup.close(shown);
    if (wanted && position) this.#open({marker: wanted, position});
  }

  /** A plain pin with nothing to say has no popup. */
  activate({part, isPin, label}: Marker) {
    const hasSlotted = this.context.map.element.querySelector(':scope > [slot="popup"]');
    if (!isPin || label || hasSlotted || hasContent(part.element)) part.properties.open = true;
    else this.context.popup.close();
  }

  /**
   * The children stay where they are, and show through two slots: one in the marker, and one in the map for the marker
   * or for whatever wraps it.
   */
  #open({marker, position}: Pick<PopupTarget, 'position'> & {marker: Marker}) {
    const {element, properties} = marker.part;
    const slot = document.createElement('slot');
    let outermost = element;
    while (outermost.parentElement && outermost.parentElement !== this.context.map.element)
      outermost = outermost.parentElement;
    const observer = new MutationObserver(() => this.context.popup.update());
    const shown: PopupTarget & {marker: Marker} = {
      marker,
      position,
      hasOwnContent: () => hasContent(element),
      content: language => {
        const {incident, label, isPin} = shown.marker;
        const heading = isPin ? label && html`<h2>${label}</h2>` : incidentContent([incident], language, label);
        return html`${heading}<slot name=${SLOT}></slot>`;
      },
      closed: () => {
        observer.disconnect();
        slot.remove();
        outermost.removeAttribute('slot');
        // A marker that is only taken off the map comes back open.
        if (element.isConnected && !element.hidden) properties.open = false;
        if (this.#shown === shown) this.#shown = undefined;
      },
    };
    this.context.popup.open(shown);
    this.#shown = shown;
    element.shadowRoot?.append(slot);
    outermost.slot = SLOT;
    observer.observe(element, {childList: true});
  }
}

function hasContent(element: Element): boolean {
  return element.childElementCount > 0 || Boolean(element.textContent?.trim());
}
