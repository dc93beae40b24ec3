// What every program that draws a tile's mesh starts with.

// Filled by shown-tile.ts.
uniform vec4 u_tile[9];
#define TILE_MATRIX mat4(u_tile[0], u_tile[1], u_tile[2], u_tile[3])
#define TILE_CELL u_tile[7]
#define UNITS_PER_PIXEL u_tile[8].x

// Half the canvas in device pixels, the pixel ratio, and the cosine of the pitch.
uniform vec4 u_view;
#define PIXEL_RATIO u_view.z

// A colour, or a number at this zoom and at the whole zoom below it.
#ifdef STACK
uniform vec4 u_paint[PAINT_COUNT * STACK];
#else
uniform vec4 u_paint[PAINT_COUNT];
#endif

#if defined(VERTEX) && defined(STACK)
// The first vertex of each layer of a stack but the lowest.
uniform vec4 u_stackStarts[2];
int firstPaint;
#define layerPaint(value) u_paint[firstPaint + value]

void findLayer() {
  vec4 vertex = vec4(gl_VertexID);
  firstPaint = PAINT_COUNT * int(dot(step(u_stackStarts[0], vertex) + step(u_stackStarts[1], vertex), vec4(1.)));
}
#else
#define layerPaint(value) u_paint[value]
#define findLayer()
#endif

#if defined(VERTEX) && defined(BY_FEATURE)
in float a_feature;
uniform highp sampler2D u_values;
uniform float u_columnCount;
// For each paint value: its column, or -1 where the layer's own value holds; and the blend between its two zooms.
uniform vec2 u_columns[PAINT_COUNT];
// A column, or -1, and the value that a feature must have in it to be drawn in this pass.
uniform vec2 u_variant;

vec4 featureTexel(float column) {
  int texel = int(a_feature) * int(u_columnCount) + int(column);
  return texelFetch(u_values, ivec2(texel & ((1 << VALUES_WIDTH_BITS) - 1), texel >> VALUES_WIDTH_BITS), 0);
}

vec4 unpackColor(vec2 channels) {
  vec2 high = floor(channels / 4096.);
  return vec4(high, channels - high * 4096.).xzyw / 4095.;
}

#ifdef ONLY_COLORS
#define paintNumbers(value) u_paint[value].xy
#define isOtherVariant() false
#else
bool isOtherVariant() {
  return u_variant.x >= 0. && featureTexel(u_variant.x).x != u_variant.y;
}

vec2 paintNumbers(int value) {
  if (u_columns[value].x < 0.) return u_paint[value].xy;
  vec4 texel = featureTexel(u_columns[value].x);
  return vec2(mix(texel.x, texel.z, u_columns[value].y), texel.x);
}
#endif

vec4 paintColor(int value) {
  if (u_columns[value].x < 0.) return u_paint[value];
  vec4 texel = featureTexel(u_columns[value].x);
  return mix(unpackColor(texel.xy), unpackColor(texel.zw), u_columns[value].y);
}
#else
#define paintNumbers(value) layerPaint(value).xy
#define paintColor(value) layerPaint(value)
#define isOtherVariant() false
#endif
#define paintNumber(value) paintNumbers(value).x

// Hands a value that follows from the paint to the fragment stage. It is a varying only if it differs within a draw.
#if defined(BY_FEATURE) || defined(STACK)
#define PAINTED(type, name) varying type name
#define SEND(name, value) name = value
#define RECEIVE(name, value) name
#else
#define PAINTED(type, name) const bool name = false
#define SEND(name, value)
#define RECEIVE(name, value) (value)
#endif

#ifdef VERTEX
in vec2 a_position;
// In pixels on the ground.
uniform vec2 u_translate;
const vec4 NOWHERE = vec4(2., 2., 2., 1.);

vec4 project(vec2 pixels, float meters) {
  if (isOtherVariant()) return NOWHERE;
  return TILE_MATRIX * vec4(a_position + (pixels + u_translate) * UNITS_PER_PIXEL, meters, 1.);
}

bool isAnchorInCell() {
  return all(greaterThanEqual(a_position, TILE_CELL.xy)) && all(lessThan(a_position, TILE_CELL.zw));
}
#else
// Neighbours compute the same number for the border they share, so every pixel goes to exactly one of them.
bool isPixelInCell() {
  vec4 past = u_tile[4] * gl_FragCoord.x + u_tile[5] * gl_FragCoord.y + u_tile[6];
  return min(past.x, past.y) >= 0. && max(past.z, past.w) < 0.;
}
#endif
