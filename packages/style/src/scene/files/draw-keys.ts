/** The draw parameters. Elements take their attributes from this table, so the page loads it too. */
import {map} from './key-shape.ts';

export const DASH_KEYS = ['dash', 'dash_background_color', 'dash_offset', 'dash_speed', 'dash_cap'];

const STROKE = map('color alpha width');
const FONT = map('family size weight style transform fill alpha underline', {
  stroke: STROKE,
  background: map('color alpha width', {stroke: STROKE}),
});
const EVERY_BASE = 'style visible order blend_order interactive attributes color alpha';
const LINE = `width offset cap join miter_limit tile_edges texture ${DASH_KEYS.join(' ')}`;
const LABEL = `collide priority anchor offset buffer repeat_distance repeat_group
  text_source text_wrap max_lines align optional`;
const POINT = 'size sprite sprite_default angle placement placement_spacing placement_min_length_ratio';

export const DRAW_GROUP = map(`${EVERY_BASE} z extrude ${LINE} ${POINT} ${LABEL}`, {
  outline: map(`${EVERY_BASE} ${LINE}`),
  font: FONT,
  text: map(`${EVERY_BASE} ${LABEL}`, {font: FONT}),
});
