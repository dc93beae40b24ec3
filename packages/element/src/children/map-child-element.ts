import {ReactiveElement} from 'lit';
import {
  CHILD_CHANGED,
  type ChildContext,
  CONTRIBUTE,
  type Contribution,
  isMapParent,
  type MapChild,
  type MapParent,
} from './child-protocol.ts';

/** An element that shows nothing itself, and tells the map around it when it comes, changes or goes. */
export abstract class MapChildElement extends ReactiveElement implements MapChild {
  #map?: MapParent;

  static override get observedAttributes() {
    return [...super.observedAttributes, 'hidden', 'id'];
  }

  abstract [CONTRIBUTE](context: ChildContext): Contribution;

  override connectedCallback() {
    super.connectedCallback();
    // This takes over the properties that were set before the element was defined.
    this.performUpdate();
    let parent = this.parentElement;
    while (parent && !isMapParent(parent)) parent = parent.parentElement;
    this.#map = parent ?? undefined;
    this.#map?.[CHILD_CHANGED](this);
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.#map?.[CHILD_CHANGED](this);
    this.#map = undefined;
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null) {
    super.attributeChangedCallback(name, old, value);
    this.#map?.[CHILD_CHANGED](this);
  }

  /** The map hears at once, so that `whenIdle` covers the change. Lit also calls this before our fields exist. */
  override requestUpdate(...change: Parameters<ReactiveElement['requestUpdate']>) {
    super.requestUpdate(...change);
    if (#map in this) this.#map?.[CHILD_CHANGED](this);
  }

  protected override createRenderRoot() {
    return this;
  }
}
