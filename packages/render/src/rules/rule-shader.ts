/** Puts the program of a rule together: our part for its role, and its style's blocks at their places. */
import {EXTENT} from '@traffic-map/geo/tile-id';
import {contentKey} from '@traffic-map/style/content-key';
import {DEFAULT_LIGHT} from '@traffic-map/style/rules/lighting';
import {attributeColumns, paintsOf} from '@traffic-map/style/rules/paints';
import {ATTRIBUTE_SIZES, type CustomAttribute, type DrawStyle, type RuleSlot} from '@traffic-map/style/rules/rule-plan';
import {BUILT_IN_NAMES} from '@traffic-map/style/rules/shader-inputs';
import {uniformKey} from '../gl/program.ts';
import {type MeshShader, meshShader} from '../layers/mesh-shader.ts';
import lineSource from '../shaders/line.glsl';
import builtIns from '../shaders/rule-built-ins.glsl';
import labelSource from '../shaders/rule-label.glsl';
import meshSource from '../shaders/rule-mesh.glsl';
import strokeSource from '../shaders/rule-stroke.glsl';
import {AuthorCode} from './author-code.ts';
import {lightingCode, materialSamplers} from './lighting-code.ts';

const TOUCHES_LIGHT = /\b(material|light_accumulator_\w+|normal)\b/;
const STYLE_DEFINES = /\bTANGRAM_(BLEND|LIGHTING)_/;
const ROLE_DEFINES = {fill: 'FILL', raster: 'FILL', solid: 'SOLID', line: 'LINE', outline: 'LINE'};

export type ShaderSlot = Pick<RuleSlot, 'style' | 'role' | 'blend' | 'rasters'> & {
  stage: Pick<RuleSlot['stage'], 'lights'>;
};

export interface RuleShader extends MeshShader {
  /** The style's own, by the keys of the program. */
  numbers: [key: string, numbers: number[]][];
  samplers: [key: string, textures: string[]][];
}

/** Where each attribute starts among the floats that a label's vertices carry, and how many those are in all. */
export function attributeOffsets({attributes}: DrawStyle): number[] {
  return attributes.reduce((offsets, {type}) => [...offsets, offsets[offsets.length - 1] + ATTRIBUTE_SIZES[type]], [0]);
}

export function ruleShaderOf(slot: ShaderSlot): RuleShader {
  const {style, role} = slot;
  const isLabel = role === 'point' || role === 'text' || role === 'line-text';
  const isLine = role === 'line' || role === 'outline';
  const body = isLabel
    ? labelSource
    : (isLine ? strokeSource.replace('#pragma line', () => lineSource) : '') + meshSource;
  const paint = Object.keys(paintsOf({role, style})).concat(isLine ? ['line-blur'] : []);
  const defines = [
    `RULE_EXTENT ${EXTENT}.`,
    'RULE',
    ...(isLabel ? [] : [`RULE_${ROLE_DEFINES[role]}`]),
    ...definesOf(slot),
  ];
  const text = defines.map(define => `#define ${define}\n`).join('') + builtIns + body;
  const ours = isLabel ? text : meshShader('', text, paint).source;

  const inputs = [...style.uniforms, ...style.attributes].map(({name}) => `float ${name}`);
  const code = new AuthorCode(ours, [...inputs, ...style.blocks.map(block => block.code)].join(';\n'));
  const blocksNamed = (wanted: string) =>
    style.blocks.flatMap(({name, code: written}, index) =>
      name === wanted
        ? `#line 1 ${index + 1}\n${name === 'global' ? code.fitGlobal(written) : code.fit(written)}\n`
        : [],
    );
  const attributes = style.attributes.map((attribute, index) =>
    attributeCode(attribute, index, code, isLabel ? attributeOffsets(style) : undefined),
  );
  const declarations = [
    ...style.defines.map(([name, value]) => `#define ${code.fit(`${name} ${value}`)}`),
    ...style.uniforms.map(({name, type, length}) => `uniform ${type} ${code.fit(name)}${length ? `[${length}]` : ''};`),
    ...(isLabel ? customInputs(style) : []),
    ...attributes.map(({declaration}) => declaration),
    ...blocksNamed('global'),
  ];
  const {lights} = slot.stage;
  const lightNames = lights.map(({name}, index) =>
    mentions(style, name) && !BUILT_IN_NAMES.has(name) ? code.fit(name) : `ruleLight${index}`,
  );
  const inserts = new Map([
    ['lighting', defines.includes('RULE_LIT') ? [lightingCode(lights, lightNames, style.material)] : []],
    ['declarations', declarations],
    ['setup', [...attributes.map(({setup}) => setup), ...code.initializers]],
  ]);
  // Our own text keeps the number of the block before it, since that is where a missing brace or semicolon is.
  const source = ours.replace(/^#pragma (\w+)$/gm, (_, place: string) =>
    (inserts.get(place) ?? blocksNamed(place)).join('\n'),
  );

  const keyOf = (name: string) => uniformKey(code.fit(name));
  return {
    ...meshShader('', '', paint),
    name: `rule ${contentKey(source)}`,
    source,
    numbers: style.uniforms.flatMap(each => ('numbers' in each ? [[keyOf(each.name), each.numbers]] : [])),
    samplers: [
      ...style.uniforms.flatMap((each): RuleShader['samplers'] =>
        'textures' in each ? [[keyOf(each.name), each.textures]] : [],
      ),
      ...materialSamplers(style.material).map(([name, texture]): RuleShader['samplers'][0] => [
        uniformKey(name),
        [texture],
      ]),
    ],
  };
}

function mentions({blocks, defines}: DrawStyle, word: string): boolean {
  return blocks.some(({code}) => code.includes(word)) || defines.some(([, text]) => text.includes(word));
}

/** Every define makes another program, so each is given only where it matters. */
function definesOf({style, role, blend, rasters, stage: {lights}}: ShaderSlot): string[] {
  const {blocks, lighting, raster, material} = style;
  const isDefaultLight = lights.length === 1 && lights[0].name === DEFAULT_LIGHT.name;
  const changesLight =
    material ?? (raster === 'normal' || blocks.some(({name, code}) => name === 'normal' || TOUCHES_LIGHT.test(code)));
  const isLit = lighting !== 'none' && (role === 'solid' || !isDefaultLight || changesLight);
  const asks = blocks.some(({code}) => STYLE_DEFINES.test(code));
  return Object.entries({
    RULE_LIT: isLit,
    RULE_EXACT_DEPTH: blend === 'translucent' && role !== 'solid',
    RULE_RASTER_COLOR: raster === 'color' && rasters.length > 0,
    RULE_RASTER_NORMAL: raster === 'normal' && rasters.length > 0,
    [`RULE_RASTERS ${rasters.length}`]: rasters.length > 0,
    TANGRAM_TEXTURE_COORDS: style.hasTexcoords && role !== 'raster',
    TANGRAM_LIGHTING_VERTEX: lighting === 'vertex',
    TANGRAM_LIGHTING_FRAGMENT: lighting === 'fragment' && asks,
    [`TANGRAM_BLEND_${blend.toUpperCase()}`]: asks,
  }).flatMap(([define, holds]) => (holds ? define : []));
}

function customInputs(style: DrawStyle): string[] {
  const count = Math.ceil((attributeOffsets(style).at(-1) ?? 0) / 4);
  return ['#ifdef VERTEX', ...Array.from({length: count}, (_, index) => `in vec4 a_custom${index};`), '#endif'];
}

/** An attribute is a global variable of its plain name in both stages. `offsets` is for labels. */
function attributeCode(attribute: CustomAttribute, index: number, code: AuthorCode, offsets?: number[]) {
  const name = code.fit(attribute.name);
  const type = attribute.type === 'color' ? 'vec4' : attribute.type;
  const parts = offsets
    ? Array.from(
        {length: ATTRIBUTE_SIZES[type]},
        (_, part) => `a_custom${(offsets[index] + part) >> 2}[${(offsets[index] + part) % 4}]`,
      )
    : attributeColumns(attribute, index).map(
        column =>
          `${attribute.type === 'color' ? 'paintColor' : 'paintNumber'}(${column.toUpperCase().replaceAll('-', '_')})`,
      );
  const value = `${type}(${parts.join()})`;
  if (!attribute.isVarying) {
    return {
      declaration: `#ifdef VERTEX\n${type} ${name};\n#endif`,
      setup: `#ifdef VERTEX\n${name} = ${value};\n#endif`,
    };
  }
  const passed = `v_ruleCustom${index}`;
  return {
    declaration: `flat varying ${type} ${passed};\n${type} ${name};`,
    setup: `#ifdef VERTEX\n${passed} = ${value};\n#endif\n${name} = ${passed};`,
  };
}
