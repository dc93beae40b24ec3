// What every program that draws a tile's mesh starts with.

// Filled by shown-tile.ts.
uniform vec4 u_tile[9];
#define TILE_MATRIX mat4(u_tile[0], u_tile[1], u_tile[2], u_tile[3])
#define TILE_CELL u_tile[7]
#define UNITS_PER_PIXEL u_tile[8].x

// Half the canvas in device pixels, the pixel ratio, and the cosine of the pitch.
uniform vec4 u_view;
#define PIXEL_RATIO u_view.z

// A stack draws several layers at once, and has the uniforms of their paint one after another.
#ifdef STACK
#define LAYERS STACK
#else
#define LAYERS 1
#endif

// A colour, or a number at this zoom and at the whole zoom below it.
uniform vec4 u_paint[PAINT_COUNT * LAYERS];

#if defined(VERTEX) && defined(STACK)
// The first vertex of each layer but the lowest.
uniform vec4 u_stackStarts[2];
int firstPaint;

void findLayer() {
  vec4 vertex = vec4(gl_VertexID);
  firstPaint = PAINT_COUNT * int(dot(step(u_stackStarts[0], vertex) + step(u_stackStarts[1], vertex), vec4(1.)));
}
#else
#define firstPaint 0
#define findLayer()
#endif

#if defined(VERTEX) && defined(BY_FEATURE)
in float a_feature;
uniform highp sampler2D u_values;
// For each paint value: the first feature's texel, or -1 where the layer's own value holds; the texels from one feature
// to the next; and the blend between its two zooms.
uniform vec3 u_columns[PAINT_COUNT * LAYERS];
// The same for the variant, but last the value that a feature must have to be drawn in this pass.
uniform vec3 u_variant;

vec4 featureTexel(vec3 column) {
  int texel = int(column.x) + int(a_feature) * int(column.y);
  return texelFetch(u_values, ivec2(texel & ((1 << VALUES_WIDTH_BITS) - 1), texel >> VALUES_WIDTH_BITS), 0);
}

vec4 unpackColor(vec2 channels) {
  vec2 high = floor(channels / 4096.);
  return vec4(high, channels - high * 4096.).xzyw / 4095.;
}

vec2 featureNumbers(int value) {
  vec3 column = u_columns[firstPaint + value];
  if (column.x < 0.) return u_paint[firstPaint + value].xy;
  vec4 texel = featureTexel(column);
  return vec2(mix(texel.x, texel.z, column.z), texel.x);
}

vec4 paintColor(int value) {
  vec3 column = u_columns[firstPaint + value];
  if (column.x < 0.) return u_paint[firstPaint + value];
  vec4 texel = featureTexel(column);
  return mix(unpackColor(texel.xy), unpackColor(texel.zw), column.z);
}
#else
#define paintColor(value) u_paint[firstPaint + value]
#endif

#if defined(VERTEX) && defined(BY_FEATURE) && !defined(ONLY_COLORS)
#define paintNumbers(value) featureNumbers(value)
#else
#define paintNumbers(value) u_paint[firstPaint + value].xy
#endif

#if defined(VERTEX) && defined(BY_FEATURE) && !defined(ONLY_COLORS) && !defined(STACK)
#define isOtherVariant() (u_variant.x >= 0. && featureTexel(u_variant).x != u_variant.z)
#else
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
