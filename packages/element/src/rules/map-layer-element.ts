import type {Rule} from '@traffic-map/style/overlay';
import {LAYER_ATTRIBUTES} from '@traffic-map/style/markup/attribute-names';
import {type ChildContext, CONTRIBUTE, type Contribution, SUBLAYER} from '../children/child-protocol.ts';
import {expose} from './markup-element.ts';
import {RuleElement} from './rule-element.ts';

/**
 * `<map-layer>`: one style rule, over a source, over layers of the basemap, or within another layer.
 *
 * @attribute before - The layer to draw under. The property is the DOM's `before()` method while the attribute is
 * absent.
 * @attribute hidden - Hides the features that match.
 * @fires map-error
 */
export class MapLayerElement extends RuleElement {
  static {
    expose(this, LAYER_ATTRIBUTES);
  }

  /** The name of a source element, or of a source of the basemap. */
  declare source?: string | null;
  /** The layers of the source to take, parted by commas. Without any, all. */
  declare sourceLayer?: string | string[] | null;
  /** Layers of the basemap to override, in place of a source. `*` is a wildcard. */
  declare target?: string | string[] | null;
  /** Keeps its siblings from applying to the features that it matches. */
  declare exclusive: boolean;

  [CONTRIBUTE](context: ChildContext): Contribution {
    const {owner} = context;
    return {overlay: {owner, sources: {}, layers: [], rules: [this.rule(context)], baseUrl: this.baseURI}};
  }

  [SUBLAYER](context: ChildContext): Rule {
    return this.rule(context);
  }
}
