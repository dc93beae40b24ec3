import ts from 'typescript';

/** One self-contained declaration file. Whatever a printed node refers to is copied in, under a name of its own. */
export class DeclarationFile {
  #view;
  #names = new Map();
  #taken = new Set(['Element', 'Node', 'Text', 'Location', 'Request', 'Response', 'Event', 'Range', 'Record']);
  #statements = [];

  constructor(view) {
    this.#view = view;
  }

  /** Names a symbol whose declaration the caller writes. */
  reserve(symbol, name) {
    this.#names.set(symbol, name);
    this.#taken.add(name);
  }

  /** Copies a declaration in, and gives the name that it has here. */
  include(symbol) {
    if (this.#names.has(symbol)) return this.#names.get(symbol);
    let name = symbol.name;
    for (let count = 2; this.#taken.has(name); count++) name = `${symbol.name}${count}`;
    this.reserve(symbol, name);
    for (const declaration of symbol.declarations) {
      const statement = statementOf(declaration);
      const text = this.print(statement).replace(/^export (default )?/, '');
      this.add(commentText(statement) + text.replace(/^(?=class|abstract|function|const)/, 'declare '));
    }
    return name;
  }

  /** The text of a node, without its comment. */
  print(node) {
    const source = node.getSourceFile().text;
    let text = '';
    let at = node.getStart();
    const visit = child => {
      const name = ts.isImportTypeNode(child) ? child.qualifier : ts.isIdentifier(child) ? child : undefined;
      const symbol = name && this.#view.symbolAt(name);
      if (!symbol?.declarations?.every(isTopLevel)) return void ts.forEachChild(child, visit);
      text += source.slice(at, child.getStart()) + this.include(symbol);
      at = name.getEnd();
      child.typeArguments?.forEach(visit);
    };
    visit(node);
    return text + source.slice(at, node.getEnd());
  }

  add(text) {
    this.#statements.push(text);
  }

  /** `symbols` are by the name that they are exported under. */
  export(symbols) {
    const names = [...symbols].map(([name, symbol]) => {
      const local = this.include(symbol);
      return local === name ? name : `${local} as ${name}`;
    });
    this.add(`export {${names.join(', ')}};`);
  }

  toString() {
    return this.#statements.join('\n') + '\n';
  }
}

export function commentText(node) {
  return node.jsDoc ? `${node.jsDoc.at(-1).getText()}\n` : '';
}

const statementOf = declaration => (ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration);

function isTopLevel(declaration) {
  const {parent} = statementOf(declaration);
  return parent !== undefined && ts.isSourceFile(parent) && ts.isExternalModule(parent);
}
