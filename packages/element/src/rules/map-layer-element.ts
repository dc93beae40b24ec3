import type {Rule} from '@traffic-map/style/overlay';
import {LAYER_ATTRIBUTES} from '@traffic-map/style/scene/markup/attribute-names';
import {type ChildContext, CONTRIBUTE, type Contribution, SUBLAYER} from '../children/child-protocol.ts';
import {expose} from './markup-element.ts';
import {RuleElement} from './rule-element.ts';

/** `<map-layer>`: one style rule, over a source, over layers of the basemap, or within another layer. */
export class MapLayerElement extends RuleElement {
  static {
    expose(this, LAYER_ATTRIBUTES);
  }

  declare source?: string | null;
  declare sourceLayer?: string | string[] | null;
  declare target?: string | string[] | null;
  declare exclusive: boolean;

  [CONTRIBUTE](context: ChildContext): Contribution {
    const {owner} = context;
    return {overlay: {owner, sources: {}, layers: [], rules: [this.rule(context)], baseUrl: this.baseURI}};
  }

  [SUBLAYER](context: ChildContext): Rule {
    return this.rule(context);
  }
}
