/** What scenes and child elements add to the draw plan. Like the rest of it, this is plain data. */
import type {JsonObject} from '@traffic-map/io/json';
import type {Value} from '../value.ts';

export const BASES = ['polygons', 'raster', 'lines', 'points', 'text'] as const;
export type Base = (typeof BASES)[number];

/** In the order of their default `blend_order`. */
export const BLENDS = ['opaque', 'add', 'multiply', 'inlay', 'translucent', 'overlay'] as const;
export type Blend = (typeof BLENDS)[number];

export const BLOCKS = ['global', 'width', 'position', 'normal', 'color', 'filter'] as const;
export type BlockName = (typeof BLOCKS)[number];

export const ATTRIBUTE_SIZES = {float: 1, vec2: 2, vec3: 3, vec4: 4, color: 4};

export type Rgba = [red: number, green: number, blue: number, alpha: number];

export interface RuleNode {
  /** Where it was written, for messages. */
  place: string;
  owner?: string;
  filter?: unknown;
  minZoom?: number;
  maxZoom?: number;
  exclusive?: boolean;
  /** For every group that draws the feature. */
  parameters?: JsonObject;
  draw: Record<string, JsonObject>;
  /** The one that wins comes last. */
  sublayers: RuleNode[];
  look?: RuleNode;
}

/** The layer, its look and all their sublayers. */
export function nodesOf(node: RuleNode): RuleNode[] {
  return [...(node.look ? nodesOf(node.look) : []), node, ...node.sublayers.flatMap(nodesOf)];
}

/** A top-level layer with all that its values depend on. */
export interface RuleSet {
  /** A scene's zooms are one higher than an element's. */
  dialect: 'scene' | 'element';
  root: RuleNode;
  source: string;
  styles: Record<string, DrawStyle>;
  global?: JsonObject;
  /** Those that the rules and their styles name. */
  textures: Record<string, TextureSpec>;
}

export interface Block {
  name: BlockName;
  /** The style that wrote it. */
  style: string;
  code: string;
}

export interface CustomAttribute {
  name: string;
  type: keyof typeof ATTRIBUTE_SIZES;
  isVarying: boolean;
}

export interface TextureSpec {
  /** Among the images of the map. */
  image: string;
  url: string;
  filtering: 'linear' | 'nearest' | 'mipmap';
  repeats: boolean;
  density: number;
  sprites?: Record<string, number[]>;
}

export type Uniform = {name: string; type: string; length?: number} & ({numbers: number[]} | {textures: string[]});

export interface MaterialTerm {
  amount: Rgba;
  map?: {texture: string; mapping: string; scale: number[]};
}

export interface Material {
  terms: Partial<Record<'emission' | 'ambient' | 'diffuse' | 'specular' | 'normal', MaterialTerm>>;
  shininess: number;
}

/** A draw style with its mixins worked in. */
export interface DrawStyle {
  name: string;
  owner?: string;
  base: Base;
  /** Absent where the style leaves it to its base. */
  blend?: Blend;
  blendOrder?: number;
  /** The default draw parameters. */
  draw: JsonObject;
  /** `dash`, `texture` and the like, which a group's `null` switches off. */
  looks: JsonObject;
  lighting: 'fragment' | 'vertex' | 'none';
  raster?: 'color' | 'normal' | 'custom';
  isAnimated: boolean;
  hasTexcoords: boolean;
  material?: Material;
  defines: [name: string, text: string][];
  uniforms: Uniform[];
  attributes: CustomAttribute[];
  blocks: Block[];
}

export interface Light {
  name: string;
  type: 'ambient' | 'directional' | 'point' | 'spotlight';
  ambient: Rgba;
  diffuse: Rgba;
  specular: Rgba;
  direction: number[];
  origin: 'ground' | 'camera' | 'world';
  /** Distances as they were written; for the `world` origin, the first two are longitude and latitude. */
  position: unknown[];
  radii: [inner: unknown, outer: unknown];
  attenuation?: number;
  angleDegrees: number;
  exponent: number;
}

/** How height shows. `focalLength` may be stops. */
export type Lens =
  | {type: 'map'}
  | {type: 'perspective'; focalLength: unknown; vanishingPoint: number[]}
  | {type: 'isometric'; axis: number[]};

/** Layers on one stage are drawn together, by their `order`: all of a scene's, or those of one element's rule. */
export interface Stage {
  lens: Lens;
  lights: Light[];
  isFrozen: boolean;
}

/** What a layer of the plan draws of a draw group. */
export type Role = 'fill' | 'solid' | 'raster' | 'outline' | 'line' | 'point' | 'text' | 'line-text';

/** Makes a layer of the plan draw the features that a group of a rule draws with one style. */
export interface RuleSlot {
  /** The top-level layer's, as picking, `target` and `before` know it. */
  name: string;
  rules: RuleSet;
  sourceLayer: string;
  group: string;
  role: Role;
  style: DrawStyle;
  blend: Blend;
  blendOrder: number;
  stage: Stage;
  /** The raster sources whose tiles its shader can read. */
  rasters: string[];
  isInteractive: boolean;
  /** As the layer's. */
  zoomShift: number;
  /** Its polygons come cut into tiles, so some of their edges are not real. */
  isCut: boolean;
  /** It lies under the lowest feature of this layer of the stage. */
  under?: string;
  /** The properties that hold a feature's name in the map's language, the best first. */
  localNames?: string[];
}

/** The `source` of a value of the `rule` kind. */
export type RuleValue = {slot: RuleSlot; name: string} | TargetedValue;

/** A value of the basemap, as rules with a `target` change it. */
export interface TargetedValue {
  /** In document order. */
  targets: RuleSet[];
  sourceLayer: string;
  change: Change;
  base?: Value;
  /** The filter of a `part` keeps the features whose alpha comes from the target of this index; -1 is for none. */
  part?: number;
}

export type Change = 'color' | 'mesh-color' | 'opacity' | 'shown' | 'part';
