import type {Category, Incident} from '@traffic-map/traffic/incidents/incident';
import type {PropertyDeclarations} from 'lit';
import {type ChildContext, CONTRIBUTE, type Contribution} from '../../children/child-protocol.ts';
import {LiveElement} from '../live-element.ts';
import type {Given, ShownIncidents} from '../traffic-part.ts';
import type {ListHost, ListSource} from './list-source.ts';

export const OPEN_LIST = Symbol('open-list');

/** An element that shows incidents. They are TomTom's, unless a subclass opens a source of its own. */
export abstract class IncidentListElement extends LiveElement {
  static override properties: PropertyDeclarations = {categories: {}};

  /** Such as `"accident, roadClosed"`. @default All */
  declare categories?: Given<Category[]>;
  #shown?: ShownIncidents;

  [OPEN_LIST]?(host: ListHost): Promise<ListSource>;

  /** Those in view, and those that have no place. */
  get incidents(): Incident[] {
    return this.#shown?.inView() ?? [];
  }

  /** All that are loaded. */
  get allIncidents(): Incident[] {
    return this.#shown?.all() ?? [];
  }

  /** Does what a click on the incident does. False if there is none with this id, or it has no place. */
  select(id: string): boolean {
    return this.#shown?.select(id) ?? false;
  }

  [CONTRIBUTE](context: ChildContext): Contribution {
    const attach = (shown: ShownIncidents) => {
      this.#shown = shown;
      // By then the element may be on another map.
      return () => this.#shown === shown && (this.#shown = undefined);
    };
    return {traffic: {kind: 'incidents', ...this.partOf(context), openList: this[OPEN_LIST]?.bind(this), attach}};
  }
}
