varying vec3 v_color;
#ifdef PATTERN
varying vec2 v_pattern;
#endif

#ifdef VERTEX
in float a_distance;
in vec3 a_face;
// The direction towards the light, and its intensity.
uniform vec4 u_light;
uniform vec3 u_lightColor;
uniform float u_hasGradient;
uniform vec4 u_patternPlace;
uniform float u_unitsPerMeter;

const vec3 LUMINANCE = vec3(0.2126, 0.7152, 0.0722);
const float AMBIENT = 0.03;

void main() {
  float base = max(0., paintNumber(FILL_EXTRUSION_BASE));
  float height = max(0., paintNumber(FILL_EXTRUSION_HEIGHT));
  float meters = a_face.z > 0. ? height : base;
  gl_Position = project(vec2(0.), meters);

  bool isRoof = a_face.xy == vec2(0.);
  vec3 normal = isRoof ? vec3(0., 0., 1.) : vec3(a_face.xy / DIRECTION_STEPS, 0.);
#ifdef PATTERN
  vec3 surface = vec3(1.);
  float brightness = 0.5;
  v_pattern = u_patternPlace.xy + (isRoof ? a_position : vec2(a_distance, -meters * u_unitsPerMeter)) * u_patternPlace.zw;
#else
  vec3 surface = paintColor(FILL_EXTRUSION_COLOR).rgb;
  float brightness = dot(surface, LUMINANCE);
  surface += AMBIENT;
#endif

  // Intensity darkens the faces turned from the light, and brightens the lit faces of dark surfaces.
  float shade = 1. - u_light.w;
  float lit = mix(shade, 1. + max(0., u_light.w - brightness), clamp(dot(normal, u_light.xyz), 0., 1.));
  if (!isRoof && u_hasGradient > 0.) {
    lit *= clamp((a_face.z + base) * sqrt(height / 150.), 0.7 + 0.28 * shade, 1.);
  }
  v_color = clamp(surface * lit * u_lightColor, 0.3 * (1. - u_lightColor), vec3(1.));
}
#else
uniform sampler2D u_image;

void main() {
  pixel = vec4(v_color, 1.);
#ifdef PATTERN
  pixel *= texture(u_image, v_pattern);
#endif
}
#endif
