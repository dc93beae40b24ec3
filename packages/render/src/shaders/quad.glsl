// What every program that draws one quadrilateral starts with.

varying vec2 v_uv;

#ifdef VERTEX
// The corners in clip space: top left, top right, bottom left, bottom right.
uniform vec4 u_corners[4];
// The texture coordinates of the top left corner, and their span.
uniform vec4 u_window;

void main() {
  gl_Position = u_corners[gl_VertexID];
  v_uv = u_window.xy + vec2(gl_VertexID & 1, gl_VertexID >> 1) * u_window.zw;
}
#else
uniform sampler2D u_image;
#endif
