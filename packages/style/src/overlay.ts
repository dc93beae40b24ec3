import type {JsonObject} from '@traffic-map/io/json';
import type {PackedGeoJson} from './plan.ts';

/** What a child element adds to the map. Overlays draw in the order of their list. All of it is plain data. */
export interface Overlay {
  /** Names the element that problems are reported on. No two overlays share one. */
  owner: string;
  /**
   * As in a style JSON. A tiled source may add `refresh`: the seconds after which its tiles are loaded again.
   * The rules of every overlay can name them, as they can the basemap's.
   */
  sources: Record<string, unknown>;
  /** As in a style JSON. They draw over the basemap's roads and under its labels. */
  layers: unknown[];
  /** They draw over this overlay's `layers`, in order. */
  rules?: Rule[];
  /** Draw styles by name, as in a scene, for the rules of every overlay. They need no `blend`. */
  styles?: Record<string, JsonObject>;
  /** As in a scene, for the rules and styles of every overlay. */
  textures?: Record<string, JsonObject>;
  /** What relative URLs in the rules, styles and textures resolve against. */
  baseUrl?: string;
  /** A source or a style, still as its element's text. It is read into the members above before anything is compiled. */
  markup?: SourceMarkup | ShaderMarkup;
  /** The page is still packing new data for it, so the map is not idle. */
  isComing?: boolean;
}

export interface SourceMarkup {
  kind: 'source';
  attributes: Record<string, string>;
  /** GeoJSON or TopoJSON. */
  data?: string | PackedGeoJson;
  baseUrl: string;
}

export interface ShaderMarkup {
  kind: 'shader';
  attributes: Record<string, string>;
  blocks: {block?: string; code: string}[];
  uniforms: JsonObject;
  yaml?: string;
}

export interface RuleMarkup {
  attributes: Record<string, string>;
  yaml?: string;
  /** The attributes that a traffic element reads for itself. It has these in place of `source` and `target`. */
  ownAttributes?: string[];
}

/**
 * A scene's layer, as an element spells it. Zooms are the style specification's, also in stops, `$zoom` and functions.
 * Of two sublayers that match, the later one wins.
 */
export interface Rule {
  /** Names the rule in messages. That of a top-level rule is the `layer.id` of picked features, and `before` can name it. */
  id: string;
  /** The element that this rule's problems are reported on, where that is not its parent's. */
  owner?: string;

  /** These four count only at the top level. A rule has a `source` or a `target`. */
  source?: string;
  /** Without one, the rule takes every layer of its source. */
  sourceLayer?: string | string[];
  /** Layers of the basemap, where `*` is a wildcard. The rule overrides their `color`, `alpha` and `visible`. */
  target?: string | string[];
  /** The layer that this one draws under. */
  before?: string;

  /** One of the scene's forms, function text, or an expression of the style specification. */
  filter?: unknown;
  /** From `minZoom` up to, but not at, `maxZoom`. */
  minZoom?: number;
  maxZoom?: number;
  /** Hides the features that match; with a `target`, those of the basemap. */
  hidden?: boolean;
  /** Of the sublayers that match, the last exclusive one is the only one that applies. */
  exclusive?: boolean;

  /**
   * The names of the styles that draw the features: `polygons`, `lines`, `points`, `text`, `raster`, or one of `styles`.
   * A feature is drawn once for each base, so a style takes the place of an inherited one that has its base.
   * Where no rule names any, each feature is drawn as what it is: a polygon, a line or a point.
   */
  draw?: string[];
  /**
   * Draw parameters for every style that draws the feature, named and nested as in a scene's draw group:
   * `{color, alpha, width, dash, dash_offset, outline: {color}, text_source, font: {size}, attributes: {speed}}`.
   * A value is plain (also as text: `"0.5"`, `"4px"`, `"0.5 0.25"`), `null`, stops, an expression of the style
   * specification, `"feature.NAME"` or function text. A distance with no unit is in metres, as in a scene;
   * one from an expression is in pixels.
   * A `sprite` with no `texture` names an image of the map, such as one from `addImage`.
   */
  parameters?: JsonObject;
  /** Parameters for one base only, such as `{points: {size: 24}}`. Naming a base draws with it. They win over `parameters`. */
  groups?: Record<string, JsonObject>;
  /** The body of a scene's layer (`filter`, `draw`, sublayers, …) as YAML text. The members above win over it. */
  yaml?: string;

  /** The element's text. It is read into the members above, and wins over them, before anything is compiled. */
  markup?: RuleMarkup;

  sublayers?: Rule[];
  /** A built-in look. It is matched like a sublayer, but this rule and its sublayers win over all of it, at any depth. */
  look?: Rule;
}
