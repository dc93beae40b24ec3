varying vec2 v_uv;
varying vec4 v_color;
// The distance at which the shape ends, and half the width of its soft edge. A width of 0 marks a plain image.
varying vec2 v_edge;

#ifdef VERTEX
// In CSS pixels from the top left, and the depth.
in vec3 a_position;
in vec2 a_uv;
in vec4 a_color;
in vec2 a_edge;
// The size of the view, and of the atlas.
uniform vec3 u_sizes;

void main() {
  gl_Position = vec4((a_position.xy / u_sizes.xy - 0.5) * vec2(2., -2.), 0., 1.) * a_position.z;
  v_uv = a_uv / u_sizes.z;
  v_color = a_color;
  v_edge = a_edge;
}
#else
uniform sampler2D u_image;

void main() {
  vec4 texel = texture(u_image, v_uv);
  pixel = v_color * (v_edge.y > 0. ? vec4(smoothstep(-v_edge.y, v_edge.y, texel.a - v_edge.x)) : texel);
}
#endif
