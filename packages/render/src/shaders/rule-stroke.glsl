// Makes line.glsl a part of a rule's program: it finds the place and the coverage, and the rule does the rest.

// Whether the dashes are measured in pixels, and how much the map has grown since its tile's zoom.
uniform vec2 u_ruleDash;
float ruleWidening = 1.;
bool ruleIsDashed = false;
vec2 ruleShift;

#define WIDENING ruleWidening
#define IS_DASHED ruleIsDashed
#define RULE_WIDTH_PIXELS max(paintNumber(DASH_UNIT), 1e-3) * u_ruleDash.y
#define DASH_PIXELS (u_ruleDash.x > 0. ? 1. : RULE_WIDTH_PIXELS)
#define DASH_SHIFT (paintNumber(DASH_OFFSET) + paintNumber(DASH_SPEED) * u_time)
#define GAP_PIXELS v_along.y
#define project(pixels, meters) vec4(ruleShift = pixels, 0., 1.)
#define isPixelInCell() true
#define main ruleStroke
#define v_color v_ruleWhite
#pragma line
#undef v_color
#undef main
#undef isPixelInCell
#undef project
