import {RUNTIME_MODULE_ID} from 'rolldown';

const RUNTIME_IMPORT = /^import \{(.*)\} from "[^"]*rolldown-runtime[^"]*";$/m;

/** Rolldown keeps its own few helpers in a file of 200 bytes. A copy in each chunk saves the round trip for that. */
export const inlineRuntime = {
  name: 'inline-runtime',
  renderChunk(code, _chunk, _options, {chunks}) {
    const [line, bindings] = RUNTIME_IMPORT.exec(code) ?? [];
    if (!line) return null;
    const runtime = Object.values(chunks).find(chunk => chunk.name === 'rolldown-runtime').modules[RUNTIME_MODULE_ID];
    const names = bindings.replace(/\S+ as /g, '');
    // On one line, so that the source map stays right.
    const helpers = runtime.code.replace(/^\s*\/\/.*/gm, '').replaceAll('\n', ' ');
    return {
      code: code.replace(line, () => `const {${names}} = (() => {${helpers}; return {${names}};})();`),
      map: null,
    };
  },
  generateBundle(_options, files) {
    const isRuntime = name => name.includes('rolldown-runtime');
    if (Object.values(files).some(file => !isRuntime(file.fileName) && isRuntime(file.code ?? ''))) {
      throw new Error("Rolldown's runtime is imported in a way that this plugin does not know.");
    }
    for (const name of Object.keys(files).filter(isRuntime)) Reflect.deleteProperty(files, name);
  },
};
