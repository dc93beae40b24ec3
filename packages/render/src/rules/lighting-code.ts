/** Writes the GLSL that sets up the lights of a stage and the material of a style. */
import {RADIANS} from '@traffic-map/geo/mercator';
import type {Light, Material, MaterialTerm} from '@traffic-map/style/rules/rule-plan';
import source from '../shaders/rule-lighting.glsl';

const MAPPINGS = ['uv', 'planar', 'triplanar', 'spheremap'];
const COLOR_TERMS = ['emission', 'ambient', 'diffuse', 'specular'] as const;
const NONE: MaterialTerm = {amount: [0, 0, 0, 1]};
const FULL: MaterialTerm = {amount: [1, 1, 1, 1]};

const float = (number: number) => (Number.isFinite(number) ? number.toExponential() : '0.');
const vector = (numbers: number[]) => `vec${numbers.length}(${numbers.map(float).join()})`;
const capitalized = (word: string) => word[0].toUpperCase() + word.slice(1);

/** The samplers that a material reads, each with the name of its texture. */
export function materialSamplers(material: Material | undefined): [uniform: string, texture: string][] {
  return Object.entries(material?.terms ?? {}).flatMap(([name, {map}]) =>
    map ? [[`u_ruleMap_${name}`, map.texture]] : [],
  );
}

/** `names` are those by which blocks know the lights. */
export function lightingCode(lights: Light[], names: string[], material: Material | undefined): string {
  const written = material?.terms ?? {};
  const isPlain = COLOR_TERMS.every(name => !written[name]);
  const diffuse = written.diffuse ?? (isPlain ? FULL : NONE);
  const terms = {emission: NONE, specular: NONE, ...written, diffuse, ambient: written.ambient ?? diffuse};
  const sampled = (name: string, {map}: MaterialTerm) =>
    map &&
    `ruleBy${capitalized(MAPPINGS.includes(map.mapping) ? map.mapping : 'spheremap')}(u_ruleMap_${name}, ${vector(map.scale)}, normal)`;
  const bumps = written.normal && sampled('normal', written.normal);
  return `${source}#ifndef VERTEX
uniform vec3 u_ruleLightPlaces[${lights.length}];
uniform vec2 u_ruleLightRadii[${lights.length}];
${materialSamplers(material)
  .map(([uniform]) => `uniform sampler2D ${uniform};`)
  .join('\n')}
${names.map(name => `RuleLight ${name};`).join('\n')}
vec3 rulePrepareLight(vec3 normal) {
material = Material(${COLOR_TERMS.map(name => vector(terms[name].amount)).join()}, ${float(material?.shininess ?? 0.2)});
${lights.map((light, index) => `${names[index]} = ${lightOf(light, index)};`).join('\n')}
return ${bumps ? `normalize(normal + (${bumps}.rgb * 2. - 1.) * ${vector(written.normal?.amount.slice(0, 3) ?? [])})` : 'normal'};
}
vec4 ruleLit(vec4 color, vec3 normal) {
${COLOR_TERMS.flatMap(name => {
  const map = sampled(name === 'ambient' && !written.ambient ? 'diffuse' : name, terms[name]);
  return map ? `material.${name} *= ${map};` : [];
}).join('\n')}
${lights.map(({type}, index) => `rule${capitalized(type)}(${names[index]}, normal);`).join('\n')}
return ruleSumOfLight(color);
}
#endif
`;
}

function lightOf(
  {ambient, diffuse, specular, direction, attenuation = 0, angleDegrees, exponent}: Light,
  index: number,
): string {
  const vectors = [ambient, diffuse, specular, direction].map(numbers => vector(numbers.slice(0, 3)));
  const place = `vec4(u_ruleLightPlaces[${index}], 1.), u_ruleLightRadii[${index}].x, u_ruleLightRadii[${index}].y`;
  return `RuleLight(${vectors.join()}, ${place}, ${[attenuation, Math.cos(angleDegrees * RADIANS), exponent].map(float).join()})`;
}
