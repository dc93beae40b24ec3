// What the blocks of a style can use, whatever its base.

uniform float u_time;
uniform vec2 u_resolution;
uniform float u_device_pixel_ratio;
uniform vec3 u_map_position;
uniform vec4 u_tile_origin;
uniform float u_meters_per_pixel;
uniform vec3 u_eye;
uniform vec2 u_vanishing_point;
uniform mat4 u_projection;
// Normals stay in the axes of the map, however the camera turns.
#define u_normalMatrix mat3(1.)
#define u_inverseNormalMatrix mat3(1.)
#define TANGRAM_EPSILON 0.00001
#define TANGRAM_EXTENSION_OES_standard_derivatives
#define texture2D texture
#define texture2DLod textureLod
#define texture2DProj textureProj
#ifdef VERTEX
#define TANGRAM_VERTEX_SHADER
#else
#define TANGRAM_FRAGMENT_SHADER
#endif

// What is added to a position to make it the world's.
uniform vec2 u_ruleWorld;
// The tile's corner in metres from the centre of the view, the metres in one of its units, and its width in style tiles.
uniform vec4 u_rulePlace;
// Whether the alpha that the blocks leave counts, and whether the colour is added.
uniform vec2 u_ruleBlend;

varying vec4 v_color;
varying vec2 v_texcoord;
varying vec4 v_world_position;
#define worldPosition() v_world_position

#ifdef VERTEX
vec4 ruleUnmoved;

vec4 modelPosition() {
  vec3 inTile = (ruleUnmoved.xyz - vec3(u_rulePlace.xy, 0.)) / (u_rulePlace.z * RULE_EXTENT);
  return vec4((inTile + vec3(0., 1., 0.)) * u_rulePlace.w, 1.);
}

mat4 ruleFromTile(vec2 corner) {
  return mat4(u_rulePlace.z, 0., 0., 0., 0., -u_rulePlace.z, 0., 0., 0., 0., 1., 0., corner, 0., 1.);
}
#define u_modelView ruleFromTile(u_rulePlace.xy)
#define u_model ruleFromTile(u_rulePlace.xy + u_map_position.xy)
#else
vec4 ruleStraight(vec4 premultiplied) {
  return vec4(premultiplied.rgb / max(premultiplied.a, 1e-5), premultiplied.a);
}

vec4 rulePremultiplied(vec4 straight) {
  return vec4(straight.rgb * straight.a, straight.a);
}

// `strength` is the alpha that holds where the one that the blocks leave does not.
vec4 ruleBlended(vec4 color, float strength, float cover) {
  color = clamp(color, 0., 1.);
  float alpha = (u_ruleBlend.x > 0. ? color.a : strength) * cover;
  return vec4(color.rgb, u_ruleBlend.y > 0. ? max(color.r, max(color.g, color.b)) : 1.) * alpha;
}
#endif
