#ifndef VERTEX
// The direction that the light comes from, as east and south.
uniform vec2 u_light;
uniform float u_exaggeration;
uniform vec4 u_shadow;
uniform vec4 u_highlight;
uniform vec4 u_accent;
const float QUARTER_TURN = 1.57079633;

void main() {
  vec2 uphill = texture(u_image, v_uv).rg;
  float steepness = length(uphill);
  float slope = atan(0.625 * steepness);

  // Above one half, exaggeration lifts the gentle slopes. Below it, it flattens them and fades the whole layer.
  float curve = 1.875 - 1.75 * u_exaggeration;
  if (abs(curve - 1.) > 1e-3) slope = QUARTER_TURN * (pow(curve, slope) - 1.) / (pow(curve, QUARTER_TURN) - 1.);
  float strength = min(1., 2. * u_exaggeration);

  float facing = acos(clamp(dot(uphill, u_light) / max(steepness, 1e-6), -1., 1.)) / (2. * QUARTER_TURN);
  vec4 shading = mix(u_shadow, u_highlight, facing) * sin(slope) * strength;
  pixel = shading + (1. - shading.a) * u_accent * (1. - cos(slope)) * strength;
}
#endif
