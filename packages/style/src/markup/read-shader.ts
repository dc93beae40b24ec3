import {isObject, type JsonObject} from '@traffic-map/io/json';
import type {ShaderMarkup} from '../overlay.ts';
import {merge} from '../scene/files/merge.ts';
import {STYLE} from '../scene/files/scene-keys.ts';
import {SHADER_ATTRIBUTES} from './attribute-names.ts';
import {AttributeReader, type Complain} from './attribute-reader.ts';
import {readMap, readNames, readValue} from './attribute-value.ts';

const DECLARATION = /^([A-Za-z_]\w*)(?::(\w+))?(:vertex)?$/;

/** The draw style of a `<map-shader>`, under its name. */
export async function readShader(
  markup: ShaderMarkup,
  owner: string,
  complain: Complain,
): Promise<Record<string, JsonObject>> {
  const name = markup.attributes.name?.trim();
  const reader = new AttributeReader(`Shader "${name || owner}"`, markup.attributes, complain);
  reader.checkNames(SHADER_ATTRIBUTES, true);
  if (!name) {
    reader.fail('bad-attribute', 'it needs a "name", by which a layer can "draw" with it.');
    return {};
  }
  const flag = (attribute: string) => reader.read(attribute, async text => (await readValue(text)) !== false);
  const attributes = await reader.read('attrs', readDeclarations);
  const draw = await reader.drawParameters(Object.keys(attributes ?? {}), SHADER_ATTRIBUTES);
  const shaders = merge(
    {},
    {
      attributes,
      uniforms: {...(await reader.read('uniforms', readSettings)), ...markup.uniforms},
      defines: await reader.read('defines', readSettings),
      blocks: joinBlocks(markup, reader),
    },
  );
  const style = merge(
    {},
    {
      base: reader.text('base'),
      mix: await reader.read('mix', text => readNames(text, /[\s,]/)),
      blend: reader.text('blend'),
      blend_order: await reader.read('blend-order', readValue),
      animated: await flag('animated'),
      texcoords: await flag('texcoords'),
      lighting: await reader.read('lighting', readValue),
      raster: reader.text('raster'),
      material: await reader.read('material', readSettings),
      shaders,
    },
  );
  reader.checkKeys(style, STYLE, 'style');
  const written = markup.yaml === undefined ? undefined : await reader.script(markup.yaml, STYLE);
  return {[name]: merge(written ?? {}, Object.keys(draw).length > 0 ? {...style, draw} : style)};
}

/** `speed tint:color lift:float:vertex`, where `vertex` keeps an attribute from the fragment stage. */
async function readDeclarations(text: string): Promise<JsonObject> {
  const words = await readNames(text.replace(/\s*:\s*/g, ':'), /[\s,]/);
  return Object.fromEntries(
    words.map(word => {
      const [, name, type = 'float', vertexOnly] = DECLARATION.exec(word) ?? [];
      if (!name) throw new Error(`"${word}" is not a name, or a name and a type such as "tint:color".`);
      return [name, vertexOnly ? {type, varying: false} : {type}];
    }),
  );
}

async function readSettings(text: string): Promise<JsonObject> {
  const settings = await readMap(text);
  if (isObject(settings)) return settings;
  throw new Error('must be a map, such as "u_level: 0.5".');
}

function joinBlocks({blocks}: ShaderMarkup, reader: AttributeReader): JsonObject {
  const joined = new Map<string, string>();
  for (const {block, code} of blocks) {
    if (block) joined.set(block, joined.has(block) ? `${joined.get(block)}\n${code}` : code);
    else reader.fail('bad-shader', 'a GLSL script needs a "data-block", such as data-block="color".');
  }
  return Object.fromEntries(joined);
}
