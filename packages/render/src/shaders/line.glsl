// In pixels on the ground: the distance from the centre line, how far this lies beyond the rounded start and
// the rounded end of its run, and the size of one device pixel across the line.
varying vec4 v_place;
PAINTED(vec4, v_color);
#ifdef ONLY_COLORS
#define PROFILE profile()
#else
PAINTED(vec3, v_profile);
#define PROFILE RECEIVE(v_profile, profile())
#endif

// The program of a rule brings its own colour, and has a say in the width and the dashes.
#ifndef RULE
#define WIDENING 1.
#define IS_DASHED true
#define DASH_PIXELS (widths.y > 0. ? widths.y : max(widths.x, 1e-3)) * u_ground.z
#define DASH_SHIFT 0.
#define GAP_PIXELS 2. * edges.x
#endif

#if defined(RULE)
#define COLOR vec4(1.)
#elif defined(PATTERN) || defined(GRADIENT)
#define COLOR vec4(paintNumber(LINE_OPACITY))
#else
#define COLOR paintColor(LINE_COLOR) * paintNumber(LINE_OPACITY)
#endif

#if defined(DASHES) || defined(PATTERN)
// The distance along the line in line widths, and the pixels that one such width covers.
varying vec2 v_along;
#endif
#ifdef GRADIENT
varying float v_progress;
#endif

// The distances of the outer and the inner edge from the centre line, and the blur. With no gap the inner edge is far off.
vec3 profile() {
  float width = paintNumber(LINE_WIDTH);
  float gap = paintNumber(LINE_GAP_WIDTH);
  float blur = max(0., paintNumber(LINE_BLUR));
  return gap > 0. ? vec3(gap / 2. + width, gap / 2., blur) : vec3(width / 2., -1e4, blur);
}

#ifdef VERTEX
in float a_distance;
in vec2 a_direction;
in vec4 a_corner;
in vec2 a_run;
in float a_progress;
// The screen's downward direction on the ground, and the map's scale relative to the whole zoom below it.
uniform vec3 u_ground;

void main() {
  findLayer();
  vec2 forward = a_direction / DIRECTION_STEPS;
  vec2 right = vec2(-forward.y, forward.x);
  float lean = a_corner.x / LEAN_STEPS;
  vec2 widths = paintNumbers(LINE_WIDTH);
  vec3 edges = profile();

  // Tilting squeezes the ground along the screen's vertical, so a line that runs across it needs a wider soft edge.
  float depth = max(0.1, u_tile[0].w * a_position.x + u_tile[1].w * a_position.y + u_tile[3].w);
  float downward = dot(forward, u_ground.xy);
  float stretch = depth / u_view.w;
  float devicePixel = depth * sqrt(mix(stretch * stretch, 1., min(1., downward * downward))) / PIXEL_RATIO;
  // What follows is measured on the line as it was before a shader block widened it.
  float widening = WIDENING > 0.05 ? WIDENING : 1.;
  devicePixel /= widening;

  float halfWidth = widths.x > 0. ? edges.x + devicePixel / 2. : 0.;
  float across = a_corner.y * halfWidth;
  bool hasRoom = a_corner.w >= FAR || halfWidth * WIDENING * abs(lean) * UNITS_PER_PIXEL * RUN_STEPS < a_corner.w;
  float ahead = hasRoom ? across * lean : a_corner.z * halfWidth;
  float offset = paintNumber(LINE_OFFSET);
  gl_Position = project(right * (offset + across * WIDENING) + forward * (ahead * WIDENING + offset * clamp(lean, -2., 2.)), 0.);

  vec2 toEnds = mix(a_run / (RUN_STEPS * UNITS_PER_PIXEL * widening), vec2(1e4), step(FAR, a_run));
  v_place = vec4(across, -ahead - toEnds.x, ahead - toEnds.y, devicePixel);
  SEND(v_color, COLOR);
#ifndef ONLY_COLORS
  SEND(v_profile, edges);
#endif
#if defined(DASHES) || defined(PATTERN)
  // Dashes are fixed to the ground between whole zooms, or they would crawl along the line while zooming.
  float unit = DASH_PIXELS;
  v_along = vec2((a_distance / UNITS_PER_PIXEL + ahead * WIDENING) / unit - DASH_SHIFT, unit);
#endif
#ifdef GRADIENT
  v_progress = (a_distance + ahead * UNITS_PER_PIXEL) * a_progress;
#endif
}
#else
uniform sampler2D u_image;
// The length after which the dashes or the pattern repeat, in line widths.
uniform float u_period;

#ifdef DASHES
// The start and the length of each dash. Unused ones repeat the first start, with no length.
uniform vec2 u_dashes[DASHES];
uniform float u_hasRoundDashes;

// How much dash there is between the start of a period and this place, which may lie in another period.
float inkUpTo(float place) {
  float periods = floor(place / u_period);
  float ink = 0.;
  for (int i = 0; i < DASHES; i++) {
    ink += periods * u_dashes[i].y + clamp(place - periods * u_period - u_dashes[i].x, 0., u_dashes[i].y);
  }
  return ink;
}

float distanceToDash(float place) {
  float nearest = u_period - place;
  for (int i = 0; i < DASHES; i++) {
    nearest = min(nearest, max(u_dashes[i].x - place, place - u_dashes[i].x - u_dashes[i].y));
  }
  return max(0., nearest);
}
#endif

void main() {
  vec3 edges = PROFILE;
  float beyond = max(0., max(v_place.y, v_place.z));
  pixel = RECEIVE(v_color, COLOR);

#ifdef DASHES
  // A round cap belongs to the dash or the gap in which its line ends.
  float place = mod(v_along.x + (max(0., v_place.y) - max(0., v_place.z)) * u_hasRoundDashes / v_along.y, u_period);
  float halfPixel = max(1e-5, length(vec2(dFdx(v_along.x), dFdy(v_along.x))) / 2.);
  if (IS_DASHED && u_hasRoundDashes > 0.) beyond = max(beyond, distanceToDash(place) * GAP_PIXELS);
  // The exact share of this pixel that dashes cover, so that dashes finer than a pixel keep their weight.
  else if (IS_DASHED) pixel *= (inkUpTo(place + halfPixel) - inkUpTo(place - halfPixel)) / (2. * halfPixel);
#endif
#ifdef PATTERN
  pixel *= texture(u_image, vec2(v_along.x / u_period, 0.5 + 0.5 * v_place.x / (edges.x + v_place.w / 2.)));
#endif
#ifdef GRADIENT
  pixel *= texture(u_image, vec2(v_progress, 0.5));
#endif

  float fromCenter = length(vec2(v_place.x, beyond));
  float inside = min(edges.x - fromCenter, fromCenter - edges.y + edges.z) + v_place.w / 2.;
  pixel *= clamp(inside / (v_place.w + edges.z), 0., float(isPixelInCell()));
}
#endif
