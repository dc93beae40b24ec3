// The program of a rule's polygons, solids and lines. Each `#pragma` is a place where text is put in.

varying vec4 v_position;
varying vec3 v_normal;
#define worldNormal() v_normal
// In the tile's units, before any block moved it.
varying vec2 v_ruleUnits;
#ifdef DASHES
varying vec4 v_ruleGap;
#endif
#ifdef RULE_FILL
varying vec3 v_ruleEdge;
#endif
#ifdef TANGRAM_LIGHTING_VERTEX
varying vec3 v_ruleNormal;
#endif

#ifdef VERTEX
#ifdef RULE_SOLID
in vec4 a_face;
#endif
// The scale and the shift from the units of the tile of data to those of the drawn tile.
uniform vec3 u_ruleSlice;
// How much nearer a step of order brings a feature, and how much nearer the whole draw is.
uniform vec2 u_ruleDepth;

void ruleBegin() {
  v_normal = vec3(0., 0., 1.);
#ifdef RULE_LINE
  v_color = paintColor(LINE_COLOR);
  v_texcoord = vec2(0.5 + 0.5 * a_corner.y, a_distance / (UNITS_PER_PIXEL * RULE_WIDTH_PIXELS));
#else
  v_color = paintColor(FILL_COLOR);
#ifdef TANGRAM_TEXTURE_COORDS
  vec2 lowest = vec2(paintNumber(BOUNDS_LEFT), paintNumber(BOUNDS_BOTTOM)) * u_ruleSlice.x + u_ruleSlice.yz;
  vec2 highest = vec2(paintNumber(BOUNDS_RIGHT), paintNumber(BOUNDS_TOP)) * u_ruleSlice.x + u_ruleSlice.yz;
  v_texcoord = (a_position - lowest) / (highest - lowest);
#else
  v_texcoord = vec2(a_position.x, RULE_EXTENT - a_position.y) / RULE_EXTENT;
#endif
#endif
#ifdef RULE_SOLID
  if (a_face.xy != vec2(0.)) {
    v_normal = vec3(a_face.x, -a_face.y, 0.) / DIRECTION_STEPS;
    v_texcoord = vec2(a_face.w / DIRECTION_STEPS, a_face.z);
  }
#endif
#ifdef DASHES
  v_ruleGap = paintColor(DASH_BACKGROUND);
#endif
}

vec4 rulePosition(float widening) {
  v_ruleUnits = a_position;
  float meters = 0.;
#if defined(RULE_LINE)
  ruleWidening = max(0., widening);
  ruleStroke();
  v_ruleUnits += ruleShift * UNITS_PER_PIXEL;
  meters = paintNumber(RULE_LIFT);
#elif defined(RULE_SOLID)
  meters = a_face.z > 0. ? paintNumber(FILL_EXTRUSION_HEIGHT) : paintNumber(FILL_EXTRUSION_BASE);
#endif
  ruleUnmoved = vec4(u_rulePlace.xy + v_ruleUnits * vec2(1., -1.) * u_rulePlace.z, meters, 1.);
  v_world_position = ruleUnmoved + vec4(u_ruleWorld, 0., 0.);
  return ruleUnmoved;
}

void ruleEnd(vec4 position) {
  v_position = position;
  gl_Position = u_projection * position;
  float order = clamp(floor(2. * paintNumber(RULE_ORDER) + 0.5) / 2., -1e5, 1e5);
  gl_Position.z -= (order * u_ruleDepth.x + u_ruleDepth.y) * gl_Position.w;
#ifdef RULE_FILL
  v_ruleEdge = gl_Position.xyw;
#endif
}
#else
#ifdef RULE_RASTERS
uniform sampler2D u_ruleRasters[RULE_RASTERS];
// The shift and the scale from the tile's units to a raster's coordinates.
uniform vec3 u_ruleRasterPlaces[RULE_RASTERS];

vec2 ruleFlipped(vec2 uv) {
  return vec2(uv.x, 1. - uv.y);
}
#define rasterPixelSize(i) vec2(textureSize(u_ruleRasters[i], 0))
#define currentRasterUV(i) ruleFlipped(u_ruleRasterPlaces[i].xy + v_ruleUnits * u_ruleRasterPlaces[i].z)
#define currentRasterPixel(i) (currentRasterUV(i) * rasterPixelSize(i))
#define sampleRaster(i) ruleStraight(texture(u_ruleRasters[i], ruleFlipped(currentRasterUV(i))))
#define sampleRasterAtPixel(i, at) ruleStraight(texture(u_ruleRasters[i], ruleFlipped((at) / rasterPixelSize(i))))
#endif
// Fragments count from the first of these coverages, up to the second. The third says that edges are being drawn.
uniform vec3 u_ruleCover;
// The repeats of a line's texture in one width.
uniform float u_ruleRepeats;
float ruleCover = 1.;
float ruleStrength;

vec4 ruleBegin() {
  vec4 color = v_color;
#ifdef RULE_LINE
  ruleStroke();
  ruleCover = pixel.a;
#endif
#ifdef DASHES
  ruleIsDashed = true;
  ruleStroke();
  float inked = pixel.a / max(ruleCover, 1e-5);
  vec4 mixed = mix(rulePremultiplied(v_ruleGap), rulePremultiplied(color), inked);
  // A gap with no colour of its own is no part of the line, whatever a block makes of it.
  if (v_ruleGap.a > 0.) color = ruleStraight(mixed);
  else ruleCover *= inked;
#endif
#ifdef RULE_TEXTURE
  color *= texture(u_image, vec2(v_texcoord.x, v_texcoord.y * u_ruleRepeats));
#endif
#ifdef RULE_RASTER_COLOR
  color *= sampleRaster(0);
#endif
  ruleStrength = color.a;
  return color;
}

vec3 ruleNormal() {
#if defined(RULE_RASTER_NORMAL)
  return normalize(sampleRaster(0).rgb * 2. - 1.);
#elif defined(TANGRAM_LIGHTING_VERTEX)
  return normalize(v_ruleNormal);
#else
  return v_normal;
#endif
}

void ruleEnd(vec4 color) {
#ifdef RULE_FILL
  if (u_ruleCover.z > 0.) {
    ruleCover = max(0., 1. - 2. * distance((v_ruleEdge.xy / v_ruleEdge.z + 1.) * u_view.xy, gl_FragCoord.xy));
    // Half of a soft edge lies over the fill, and would show as a darker rim on one that lets light through.
    if ((u_ruleBlend.x > 0. ? color.a : ruleStrength) < 0.9) ruleCover = 0.;
  }
#endif
#if defined(RULE_SOLID)
  bool isInCell = true;
#elif defined(RULE_MOVES)
  bool isInCell = all(greaterThanEqual(v_ruleUnits, TILE_CELL.xy)) && all(lessThan(v_ruleUnits, TILE_CELL.zw));
#else
  bool isInCell = isPixelInCell();
#endif
  pixel = ruleBlended(color, ruleStrength, ruleCover);
  if (!isInCell || ruleCover < u_ruleCover.x || ruleCover >= u_ruleCover.y || (ruleStrength == 0. && u_ruleBlend.x == 0.)) discard;
#ifdef RULE_EXACT_DEPTH
  // Features of one order must tie exactly, which interpolation would leave to chance.
  gl_FragDepth = floor(gl_FragCoord.z * 2097152. + 0.5) / 2097152.;
#endif
}
#endif

#pragma lighting
#pragma declarations

#ifdef VERTEX
void main() {
  ruleBegin();
#pragma setup
#ifdef RULE_LINE
  float width = 1.;
#pragma width
  vec4 position = rulePosition(width);
#else
  vec4 position = rulePosition(1.);
#endif
#pragma position
#ifdef TANGRAM_LIGHTING_VERTEX
  vec3 normal = v_normal;
#pragma normal
  v_ruleNormal = normal;
#endif
  ruleEnd(position);
}
#else
void main() {
#pragma setup
  vec4 color = ruleBegin();
  vec3 normal = ruleNormal();
#ifdef RULE_LIT
  normal = rulePrepareLight(normal);
#endif
#ifndef TANGRAM_LIGHTING_VERTEX
#pragma normal
#endif
#pragma color
#ifdef RULE_LIT
  color = ruleLit(color, normal);
#endif
#pragma filter
  ruleEnd(color);
}
#endif
