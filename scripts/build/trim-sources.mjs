// Plugins that take out what a minifier has to leave: the insides of text and data.
import {readFile} from 'node:fs/promises';
import {pathToFileURL} from 'node:url';
import {tsImport} from 'tsx/esm/api';
import {source} from './source.mjs';

/** Shaders ship without comments and indentation. Line ends stay, for the preprocessor. */
export const glsl = {
  name: 'glsl',
  load: {
    filter: {id: /\.glsl$/},
    async handler(file) {
      const lines = (await readFile(file, 'utf8')).split('\n').map(line => line.replace(/\/\/.*/, '').trim());
      return {code: lines.filter(Boolean).join('\n') + '\n', moduleType: 'text'};
    },
  },
};

/** Of the style specification's reference, a map reads only the rules of the properties that it draws. */
export const propertyRulesOnly = {
  name: 'property-rules-only',
  load: {
    filter: {id: /maplibre-gl-style-spec[\\/]dist[\\/]reference[\\/]v8\.json\.mjs$/},
    async handler() {
      const read = module => tsImport(pathToFileURL(source(module)).href, import.meta.url);
      const [{LAYER_TYPES}, {propertiesOf}] = await Promise.all(['style/plan', 'style/json/properties'].map(read));
      const groups = ['light', ...LAYER_TYPES.flatMap(type => [`layout_${type}`, `paint_${type}`])];
      const reference = Object.fromEntries(groups.map(group => [group, Object.fromEntries(propertiesOf(group))]));
      return `export default ${JSON.stringify(reference)};`;
    },
  },
};
