// From the centre, where the outer edge is at 1.
varying vec2 v_offset;
PAINTED(vec4, v_fill);
PAINTED(vec4, v_stroke);
PAINTED(vec2, v_shape);

#define FILL paintColor(CIRCLE_COLOR) * paintNumber(CIRCLE_OPACITY)
#define STROKE paintColor(CIRCLE_STROKE_COLOR) * paintNumber(CIRCLE_STROKE_OPACITY)
#define OUTER_RADIUS max(0., paintNumber(CIRCLE_RADIUS) + paintNumber(CIRCLE_STROKE_WIDTH))

// Where the stroke starts, and the width of the soft edge, as shares of the outer radius.
vec2 shape() {
  float outer = max(1e-3, OUTER_RADIUS);
  float strokeStart = paintNumber(CIRCLE_STROKE_WIDTH) < 0.01 ? 1e3 : paintNumber(CIRCLE_RADIUS) / outer;
  return vec2(strokeStart, max(paintNumber(CIRCLE_BLUR), 1. / (PIXEL_RATIO * outer)));
}

#ifdef VERTEX
in vec2 a_corner;
// Whether the circle lies on the ground, and whether it shrinks with distance.
uniform vec2 u_pitching;

void main() {
  vec4 center = project(vec2(0.), 0.);
  vec2 reach = a_corner * OUTER_RADIUS * (u_pitching.y > 0. ? 1. : center.w);
  gl_Position = u_pitching.x > 0. ? project(reach, 0.) : center + vec4(reach * PIXEL_RATIO / u_view.xy, 0., 0.);
  if (!isAnchorInCell()) gl_Position = NOWHERE;
  v_offset = a_corner;
  SEND(v_fill, FILL);
  SEND(v_stroke, STROKE);
  SEND(v_shape, shape());
}
#else
void main() {
  vec2 edges = RECEIVE(v_shape, shape());
  float fromCenter = length(v_offset);
  float inStroke = smoothstep(-edges.y, 0., fromCenter - edges.x);
  pixel = mix(RECEIVE(v_fill, FILL), RECEIVE(v_stroke, STROKE), inStroke) * smoothstep(0., edges.y, 1. - fromCenter);
}
#endif
