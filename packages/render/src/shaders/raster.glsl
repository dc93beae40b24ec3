#ifndef VERTEX
// The picture that this one fades in over, and the shift and scale from this one's coordinates to its own.
uniform sampler2D u_second;
uniform vec3 u_secondWindow;
// The weights of the two pictures.
uniform vec2 u_weights;
// Hue, saturation, contrast and brightness together are one affine map of colours.
uniform mat4 u_adjust;

void main() {
  vec4 color = texture(u_image, v_uv) * u_weights.x;
  if (u_weights.y > 0.) color += texture(u_second, u_secondWindow.xy + v_uv * u_secondWindow.z) * u_weights.y;
  pixel = vec4(clamp((u_adjust * color).rgb, 0., color.a), color.a);
}
#endif
