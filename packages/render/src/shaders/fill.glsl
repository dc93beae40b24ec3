PAINTED(vec4, v_color);

#ifdef PATTERN
varying vec2 v_pattern;
#define COLOR vec4(paintNumber(FILL_OPACITY))
#else
// Whether this pass takes the outline's colour.
uniform float u_isOutlined;
#define COLOR (u_isOutlined > 0. ? paintColor(FILL_OUTLINE_COLOR) : paintColor(FILL_COLOR)) * paintNumber(FILL_OPACITY)
#endif

#ifdef EDGES
varying vec3 v_edge;
// 0 while this program draws the triangles.
uniform float u_softness;
#endif

#ifdef VERTEX
// The pattern's coordinates at the tile's corner, and their change for each tile unit.
uniform vec4 u_patternPlace;

void main() {
  gl_Position = project(vec2(0.), 0.);
  SEND(v_color, COLOR);
#ifdef PATTERN
  v_pattern = u_patternPlace.xy + a_position * u_patternPlace.zw;
#endif
#ifdef EDGES
  v_edge = gl_Position.xyw;
#endif
}
#else
uniform sampler2D u_image;

void main() {
  pixel = RECEIVE(v_color, COLOR);
#ifdef PATTERN
  pixel *= texture(u_image, v_pattern);
#endif
#ifdef EDGES
  vec2 onEdge = (v_edge.xy / v_edge.z + 1.) * u_view.xy;
  pixel *= 1. - smoothstep(0., 1., u_softness * distance(onEdge, gl_FragCoord.xy));
#endif
  pixel *= float(isPixelInCell());
}
#endif
