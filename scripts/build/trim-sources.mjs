// Plugins that take out what a minifier has to leave: the insides of text and data.
import {readFile} from 'node:fs/promises';
import {pathToFileURL} from 'node:url';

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

/** Of the style specification's reference, a map reads only the rules of properties, in style/json/properties.ts. */
export const propertyRulesOnly = {
  name: 'property-rules-only',
  load: {
    filter: {id: /maplibre-gl-style-spec[\\/]dist[\\/]reference[\\/]v8\.json\.mjs$/},
    async handler(file) {
      const {default: reference} = await import(pathToFileURL(file));
      const groups = Object.entries(reference).filter(([name]) => /^(layout_|paint_|light$)/.test(name));
      const withoutProse = (key, value) =>
        ['requires', 'units', 'doc', 'sdk-support'].includes(key) ? undefined : value;
      return `export default ${JSON.stringify(Object.fromEntries(groups), withoutProse)};`;
    },
  },
};
