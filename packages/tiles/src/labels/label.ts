/** Labels as tile workers shape them and the render worker places them. */
import type {Part, Rect} from '../geometry/part.ts';

/** Text is shaped at this size, in pixels, and scaled when it is drawn. */
export const EM = 24;
/** The distance field reaches this far around a glyph. */
export const GLYPH_BORDER = 3;

export interface GlyphMetrics {
  /** Names the bitmap, which stays in the render worker. */
  id: number;
  advance: number;
  /** From the pen to the ink's left edge, and from the top of the line down to the ink's top, negated. */
  left: number;
  top: number;
  /** Of the ink, without the border. */
  width: number;
  height: number;
}

/** Some characters, or clusters of them, in one font stack. */
export interface GlyphRequest {
  font: string;
  clusters: string[];
}

export type Stretch = [from: number, to: number];

/** In the image's own pixels. */
export interface ImageMetrics {
  width: number;
  height: number;
  pixelRatio: number;
  sdf: boolean;
  stretchX?: Stretch[];
  stretchY?: Stretch[];
  /** Where fitted text goes. */
  content?: [left: number, top: number, right: number, bottom: number];
}

/** A glyph, or an image within a text. Its rectangle is relative to the label's anchor, before rotation. */
export interface TextQuad extends Rect {
  /** A glyph's id or an image's name. */
  picture: number | string;
  /** The middle of its advance, which is what follows a line. */
  middle: number;
  /** The `font-scale` of its section. */
  scale: number;
  /** Premultiplied, where its section has a colour of its own. */
  color?: number[];
  /** Stays upright where its line runs down the screen, as Chinese, Japanese and Korean do. */
  isUpright?: boolean;
}

export interface TextBlock {
  quads: TextQuad[];
  box: Rect;
}

/** One place at which a text may stand. The shift is in the units of the block. */
export interface TextPosition {
  block: TextBlock;
  shiftX: number;
  shiftY: number;
}

/** How the text or the icon of a rule's label competes for room. Other labels go by their layer. */
export interface Claim {
  overlap: 'never' | 'always';
  takesRoom: boolean;
  isOptional: boolean;
  /** In pixels, across and down. */
  buffer: number[];
  /** It keeps this far from others of its group. */
  repeat?: {group: string; pixels: number};
}

export interface LabelText {
  claim?: Claim;
  /** In the units of the block: the room around it that its background fills, and the width of that one's border. */
  background?: {padding: number; border: number};
  isUnderlined?: boolean;
  /** In order of preference. There are several only with variable anchors. */
  positions: TextPosition[];
  /** `text-size` at the tile's zoom, and one level deeper. */
  sizes: [number, number];
  radians: number;
}

/** A piece of an icon. Each edge is a part that scales with `icon-size`, plus a `fixed` part that does not. */
export interface IconQuad extends Rect {
  fixed: Rect;
  /** In the image's own pixels. */
  source: Rect;
}

export interface LabelIcon {
  claim?: Claim;
  /** Empty for the disc of a rule. */
  image: string;
  quads: IconQuad[];
  box: Rect;
  sizes: [number, number];
  radians: number;
  /** Top, right, bottom and left. */
  padding: number[];
  rotationAlignment: string;
  /** It is fitted around the text, and so moves with a variable anchor. */
  followsText: boolean;
}

/** What a label shows. Labels that look alike share it. */
export interface LabelShape {
  /** Tells labels apart across tiles and zoom levels. */
  name: string;
  text?: LabelText;
  icon?: LabelIcon;
}

export interface Label {
  shape: LabelShape;
  /** The position of its feature in the selection, which is also its row of values. */
  row: number;
  sortKey: number;
  x: number;
  y: number;
  /** The line that it follows, and the array index of the segment that holds the anchor. */
  line?: Part;
  segment?: number;
  /** The bounds of its piece of a feature that goes on in another tile, which labels it too. Only one label is shown. */
  cutPiece?: Rect;
}
