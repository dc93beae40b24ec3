// The program of a rule's points and texts. Each `#pragma` is a place where text is put in.

// The distance at which a glyph ends, and half the width of its soft edge. A width of 0 marks a plain image.
varying vec2 v_ruleEdge;
// For a disc, half its size and the width of its outline in pixels; -1 first for a plain box. Last, how far it has faded in.
varying vec4 v_ruleDisc;
varying vec4 v_ruleRim;

#ifdef VERTEX
// In CSS pixels from the top left, and the depth.
in vec3 a_position;
in vec2 a_uv;
in vec4 a_color;
in vec2 a_edge;
in vec3 a_anchor;
in vec4 a_disc;
in vec4 a_rim;
// The size of the view, and of the atlas.
uniform vec3 u_sizes;

vec4 ruleBegin() {
  v_color = vec4(a_color.rgb / max(a_color.a, 1e-5), a_color.a);
  v_texcoord = a_disc.x > 0. ? (a_uv * 2. - 1.) * vec2(1., -1.) * (1. + 1. / a_disc.xy) : a_uv / u_sizes.z;
  v_ruleEdge = a_edge;
  v_ruleDisc = a_disc;
  v_ruleRim = a_rim;
  ruleUnmoved = vec4(a_anchor, 1.);
  v_world_position = ruleUnmoved + vec4(u_ruleWorld, 0., 0.);
  return ruleUnmoved;
}

// The label was laid out around its anchor on the ground, and follows that to wherever it has gone.
void ruleEnd(vec4 position) {
  vec4 from = u_projection * vec4(a_anchor.xy, 0., 1.);
  vec4 to = u_projection * position;
  vec2 onScreen = (a_position.xy / u_sizes.xy - 0.5) * vec2(2., -2.) + to.xy / to.w - from.xy / from.w;
  gl_Position = to.w > 0. ? vec4(onScreen, 0., 1.) * a_position.z : vec4(2., 2., 2., 1.);
}
#else
uniform sampler2D u_image;
float ruleCover = 1.;

vec4 ruleBegin() {
  vec4 texel = texture(u_image, v_texcoord);
  if (v_ruleDisc.x < 0.) return v_color;
  if (v_ruleDisc.x > 0.) {
    float inside = (1. - length(v_texcoord)) * min(v_ruleDisc.x, v_ruleDisc.y) * u_device_pixel_ratio;
    float inRim = v_ruleDisc.z > 0. ? clamp(v_ruleDisc.z * u_device_pixel_ratio - inside + 0.5, 0., 1.) : 0.;
    ruleCover = clamp(inside + 0.5, 0., 1.);
    return inRim > 0. ? ruleStraight(mix(rulePremultiplied(v_color), rulePremultiplied(v_ruleRim), inRim)) : v_color;
  }
  if (v_ruleEdge.y == 0.) return v_color * ruleStraight(texel);
  ruleCover = smoothstep(-v_ruleEdge.y, v_ruleEdge.y, texel.a - v_ruleEdge.x);
  return v_color;
}
#endif

#pragma declarations

#ifdef VERTEX
void main() {
  vec4 position = ruleBegin();
#pragma setup
#pragma position
  ruleEnd(position);
}
#else
void main() {
#pragma setup
  vec4 color = ruleBegin();
  float ruleStrength = color.a;
#pragma color
#pragma filter
  pixel = ruleBlended(color, ruleStrength, ruleCover * v_ruleDisc.w);
}
#endif
