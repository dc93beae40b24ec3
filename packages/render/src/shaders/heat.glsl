// Adds one bell curve for each point. The radius lies three standard deviations out.

// From the centre in standard deviations, and the height of the curve.
varying vec3 v_bell;

#ifdef VERTEX
in vec2 a_corner;
uniform float u_intensity;
const float PEAK = 0.39894228;
const float FAINTEST = 1. / 4080.;

void main() {
  float height = PEAK * u_intensity * paintNumber(HEATMAP_WEIGHT);
  v_bell = vec3(a_corner * sqrt(2. * log(max(1., height / FAINTEST))), height);
  gl_Position = isAnchorInCell() ? project(v_bell.xy * paintNumber(HEATMAP_RADIUS) / 3., 0.) : NOWHERE;
}
#else
void main() {
  pixel = vec4(v_bell.z * exp(-0.5 * dot(v_bell.xy, v_bell.xy)));
}
#endif
