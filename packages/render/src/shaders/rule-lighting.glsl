// Lights and materials. Blocks may change them by name before they shine.

#ifndef VERTEX
struct Material {
  vec4 emission;
  vec4 ambient;
  vec4 diffuse;
  vec4 specular;
  float shininess;
};

struct RuleLight {
  vec3 ambient;
  vec3 diffuse;
  vec3 specular;
  vec3 direction;
  vec4 position;
  float innerRadius;
  float outerRadius;
  float attenuationExponent;
  float spotCosCutoff;
  float spotExponent;
};

Material material;
vec3 light_accumulator_ambient = vec3(0.);
vec3 light_accumulator_diffuse = vec3(0.);
vec3 light_accumulator_specular = vec3(0.);

vec3 ruleSight() {
  return normalize(v_position.xyz - u_eye);
}

void ruleShine(RuleLight light, vec3 towards, float strength, vec3 normal) {
  float facing = max(0., dot(normal, towards));
  float glint = facing > 0. ? pow(max(1e-6, dot(reflect(towards, normal), ruleSight())), material.shininess) : 0.;
  light_accumulator_ambient += light.ambient * strength;
  light_accumulator_diffuse += light.diffuse * facing * strength;
  light_accumulator_specular += light.specular * glint * strength;
}

void ruleAmbient(RuleLight light, vec3 normal) {
  light_accumulator_ambient += light.ambient;
}

void ruleDirectional(RuleLight light, vec3 normal) {
  ruleShine(light, -normalize(light.direction), 1., normal);
}

float ruleFallOff(RuleLight light) {
  float beyond = max(0., distance(light.position.xyz, v_position.xyz) - light.innerRadius);
  float exponent = light.attenuationExponent;
  if (light.outerRadius > 0.) {
    return 1. - pow(clamp(beyond / max(1e-6, light.outerRadius - light.innerRadius), 1e-6, 1.), exponent > 0. ? exponent : 2.);
  }
  return exponent > 0. ? 1. / pow(max(1., beyond), exponent) : 1.;
}

void rulePoint(RuleLight light, vec3 normal) {
  ruleShine(light, normalize(light.position.xyz - v_position.xyz), ruleFallOff(light), normal);
}

void ruleSpotlight(RuleLight light, vec3 normal) {
  vec3 towards = normalize(light.position.xyz - v_position.xyz);
  float onAxis = dot(-towards, normalize(light.direction));
  float cone = onAxis >= light.spotCosCutoff ? pow(max(1e-6, onAxis), light.spotExponent) : 0.;
  ruleShine(light, towards, cone * ruleFallOff(light), normal);
}

vec4 ruleByUv(sampler2D image, vec3 scale, vec3 normal) {
  return texture(image, v_texcoord * scale.xy);
}

vec4 ruleByPlanar(sampler2D image, vec3 scale, vec3 normal) {
  return texture(image, fract(v_world_position.xy * scale.xy));
}

vec4 ruleByTriplanar(sampler2D image, vec3 scale, vec3 normal) {
  vec3 place = fract(v_world_position.xyz * scale);
  vec3 shares = abs(v_normal) / dot(abs(v_normal), vec3(1.));
  return texture(image, place.yz) * shares.x + texture(image, place.xz) * shares.y + texture(image, place.xy) * shares.z;
}

vec4 ruleBySpheremap(sampler2D image, vec3 scale, vec3 normal) {
  return texture(image, 0.5 + 0.5 * normalize(reflect(ruleSight(), normal) + vec3(0., 0., 1.)).xy);
}

vec4 ruleSumOfLight(vec4 color) {
  vec3 scattered = light_accumulator_ambient * material.ambient.rgb + light_accumulator_diffuse * material.diffuse.rgb;
  vec3 lit = material.emission.rgb + color.rgb * scattered + light_accumulator_specular * material.specular.rgb;
  return clamp(vec4(lit, color.a * material.emission.a * material.ambient.a * material.diffuse.a * material.specular.a), 0., 1.);
}
#endif
