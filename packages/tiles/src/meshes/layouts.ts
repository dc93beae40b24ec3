/** `position` is in tile units, and `feature` is the row of the feature's values. */
import {vertexLayout} from './vertex-layout.ts';

/** Unit vectors are stored as whole multiples of one part in this many. */
export const DIRECTION_STEPS = 16_384;
export const LEAN_STEPS = 1024;
export const RUN_STEPS = 2;
/** In `run` and in the last component of `corner`: no end to round, no limit to the mitre. */
export const FAR = 32_767;

export const FILL_LAYOUT = vertexLayout({position: ['f32', 2], feature: ['f32', 1]});

export const POINT_LAYOUT = vertexLayout({position: ['f32', 2], feature: ['f32', 1], corner: ['i16', 2]});

export const EXTRUSION_LAYOUT = vertexLayout({
  position: ['f32', 2],
  feature: ['f32', 1],
  /** The distance along the wall, for patterns. */
  distance: ['f32', 1],
  /** A wall's outward direction, or zero on a roof; 1 at the top and 0 at the base; the share of the wall's length. */
  face: ['i16', 4],
});

/** A corner of a glyph or an icon. Its `position` is on the screen. */
export const QUAD_VERTEX = {
  position: ['f32', 3],
  uv: ['u16', 2],
  color: ['u8', 4],
  edge: ['f32', 2],
} satisfies Parameters<typeof vertexLayout>[0];

const LINE_VERTEX = {
  position: ['f32', 2],
  feature: ['f32', 1],
  /** From the start of the line, for dashes and patterns. */
  distance: ['f32', 1],
  /** Of the segment that the vertex belongs to. */
  direction: ['i16', 2],
  /**
   * Lean: how far the mitre moves forward for each step to the right. Side: -1 left, 1 right.
   * Reach: how many half widths the vertex moves forward where there is no mitre.
   * Room: how far the mitre may move before it would fold a segment over.
   */
  corner: ['i16', 4],
  /** The distances to the rounded start and the rounded end of this run of segments. */
  run: ['i16', 2],
} satisfies Parameters<typeof vertexLayout>[0];

export const LINE_LAYOUT = vertexLayout(LINE_VERTEX);
/** For sources with `lineMetrics`. `progress` is the share of the whole line that one tile unit makes. */
export const MEASURED_LINE_LAYOUT = vertexLayout({...LINE_VERTEX, progress: ['f32', 1]});
