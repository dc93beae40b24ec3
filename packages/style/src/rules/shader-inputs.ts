/** Reads the `defines`, `uniforms` and `attributes` of a style's shaders. */
import {isList, isObject, isStringList, quote} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {NUMBERS} from './parameter-types.ts';
import {ATTRIBUTE_SIZES, type CustomAttribute, type Uniform} from './rule-plan.ts';

const IDENTIFIER = /^(?!gl_|webgl_|.*__)[A-Za-z_]\w*$/;
const BLOCK_VARIABLES =
  'position normal color width material light_accumulator_ambient light_accumulator_diffuse light_accumulator_specular';
const MAP_BUILT_INS = `u_time u_resolution u_device_pixel_ratio u_map_position u_tile_origin u_meters_per_pixel u_eye
  u_vanishing_point u_projection u_normalMatrix u_inverseNormalMatrix u_model u_modelView v_color v_texcoord
  v_world_position v_position v_normal worldPosition worldNormal modelPosition sampleRaster sampleRasterAtPixel
  currentRasterUV currentRasterPixel rasterPixelSize`;
const GLSL_WORDS = `attribute bool break bvec2 bvec3 bvec4 const continue discard do else false float for highp if in inout int
  ivec2 ivec3 ivec4 lowp main mat2 mat3 mat4 mediump out precision return sampler2D struct true uniform varying vec2 vec3 vec4
  void while abs acos all any asin atan ceil clamp cos cross degrees distance dot equal exp exp2 floor fract inversesqrt
  length log log2 max min mix mod normalize not pow radians reflect refract sign sin smoothstep sqrt step tan texture2D
  dFdx dFdy fwidth`;

/** The names that a block can use without declaring them. */
export const BUILT_IN_NAMES = new Set(`${BLOCK_VARIABLES} ${MAP_BUILT_INS} ${GLSL_WORDS}`.split(/\s+/));

function checkShaderName(name: string) {
  if (!IDENTIFIER.test(name)) {
    throw new MapError(
      'bad-shader',
      `${quote(name)} is not a name in GLSL: use letters, digits and single underscores`,
    );
  }
  if (BUILT_IN_NAMES.has(name)) {
    throw new MapError('bad-shader', `the name ${quote(name)} clashes with a built-in of the shader; choose another`);
  }
}

/** Undefined for one that is switched off. */
export function readDefine(name: string, value: unknown): [name: string, text: string] | undefined {
  if (value === false || value === null) return undefined;
  if (!IDENTIFIER.test(name)) checkShaderName(name);
  if (value === true) return [name, ''];
  if (typeof value === 'string') return [name, value.replace(/\/\/.*|\r?\n/g, ' ')];
  if (typeof value === 'number') return [name, Number.isInteger(value) ? value.toFixed(1) : String(value)];
  throw new MapError('bad-shader', `expected true, a number or GLSL text, found ${quote(value)}`);
}

export function readUniform(name: string, value: unknown): Uniform {
  checkShaderName(name);
  if (typeof value === 'boolean') return {name, type: 'bool', numbers: [Number(value)]};
  const numbers = NUMBERS.read(value, 1);
  if (numbers?.length) {
    const {length} = numbers;
    if (length === 1 && !isList(value)) return {name, type: 'float', numbers};
    return length >= 2 && length <= 4 ? {name, type: `vec${length}`, numbers} : {name, type: 'float', length, numbers};
  }
  if (typeof value === 'string') return {name, type: 'sampler2D', textures: [value]};
  if (isStringList(value) && value.length > 0) return {name, type: 'sampler2D', length: value.length, textures: value};
  const vectors = isList(value) ? value.map(item => NUMBERS.read(item, 1) ?? []) : [];
  const size = vectors[0]?.length;
  if (size >= 2 && size <= 4 && vectors.every(vector => vector.length === size)) {
    return {name, type: `vec${size}`, length: vectors.length, numbers: vectors.flat()};
  }
  throw new MapError(
    'bad-shader',
    `expected a number, a boolean, a vector, a texture or a list of those, found ${quote(value)}`,
  );
}

export function readAttribute(name: string, declared: unknown): CustomAttribute {
  checkShaderName(name);
  const {type = 'float', varying} = isObject(declared) ? declared : {type: declared ?? undefined, varying: true};
  if (!isAttributeType(type)) {
    throw new MapError(
      'bad-shader',
      `type: expected one of ${Object.keys(ATTRIBUTE_SIZES).join(', ')}, found ${quote(type)}`,
    );
  }
  return {name, type, isVarying: varying !== false};
}

function isAttributeType(type: unknown): type is CustomAttribute['type'] {
  return typeof type === 'string' && Object.hasOwn(ATTRIBUTE_SIZES, type);
}
