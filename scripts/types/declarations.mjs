// Reads the sources as their type declarations, which are emitted as they are reached.
import {readdirSync} from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const isSource = file => !file.endsWith('.d.ts') && file.endsWith('.ts');

/** A view of `files` and all that their types refer to. Globals, such as `Promise`, have no declarations in it. */
export function readDeclarations(root, files) {
  const {config} = ts.readConfigFile(path.join(root, 'tsconfig.base.json'), ts.sys.readFile);
  // What is found through node_modules counts as a library, for which nothing is emitted.
  const packages = readdirSync(path.join(root, 'packages'));
  const paths = packages.map(name => [`@traffic-map/${name}/*`, [path.join(root, 'packages', name, 'src/*.ts')]]);
  const options = {
    paths: Object.fromEntries(paths),
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
    ...{types: [], noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true},
  };
  const sources = ts.createProgram(files, options);
  function declarationOf(file) {
    let text = '';
    const {diagnostics} = sources.emit(sources.getSourceFile(file), (_name, emitted) => (text = emitted));
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
    return text;
  }
  const host = ts.createCompilerHost(options, true);
  host.readFile = file => (isSource(file) ? declarationOf(file) : ts.sys.readFile(file));
  const program = ts.createProgram(files, {...options, noLib: true}, host);
  const checker = program.getTypeChecker();

  const resolve = symbol => (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  return {
    /** What a name stands for, behind any imports. */
    symbolAt: node => resolve(checker.getSymbolAtLocation(node)),
    exportsOf(file) {
      const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
      return new Map(symbols.map(symbol => [symbol.name, resolve(symbol)]));
    },
    /** The names of the members that every element has. */
    domMembers() {
      const full = sources.getTypeChecker();
      const element = full.getDeclaredTypeOfSymbol(full.resolveName('HTMLElement', undefined, ts.SymbolFlags.Type));
      return new Set(element.getProperties().map(({name}) => name));
    },
  };
}

/** The last documentation comment of a node: its text, and the text of each tag by the tag's name. */
export function commentOf(node) {
  const comment = node.jsDoc?.at(-1)?.getText() ?? '';
  const lines = comment.replace(/^\/\*\*|\*\/$/g, '').replace(/^\s*\* ?/gm, '');
  const [text, ...tags] = lines.split(/(?<=^|\s)@(?=[a-z]+ )/).map(part => part.replace(/\s+/g, ' ').trim());
  return {text, tags: name => tags.filter(tag => tag.startsWith(`${name} `)).map(tag => tag.slice(name.length + 1))};
}
