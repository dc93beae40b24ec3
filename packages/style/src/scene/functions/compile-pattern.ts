/** The left side of declarations and assignments, and parameters. */
import type * as ast from 'acorn';
import {compileExpression, compileKey} from './compile-expression.ts';
import {keysOf, toItems} from './conversions.ts';
import {readMember, writeMember} from './members.ts';
import {SyntaxFault, unsupported} from './parse-function.ts';
import type {Frame, Names, Store} from './variables.ts';

type Purpose = 'declare' | 'assign';

export interface Place {
  read(): unknown;
  write(value: unknown): void;
}

export function compilePattern(node: ast.AnyNode, names: Names, purpose: Purpose): Store {
  switch (node.type) {
    case 'Identifier': {
      const variable = names.find(node.name);
      if (variable && (purpose === 'declare' || !variable.isConstant)) return variable.write;
      throw new SyntaxFault(`${node.name} cannot be assigned to`, node.start);
    }
    case 'MemberExpression': {
      const locate = compilePlace(node, names);
      return (frame, value) => locate(frame).write(value);
    }
    case 'AssignmentPattern': {
      const store = compilePattern(node.left, names, purpose);
      const fallback = compileExpression(node.right, names);
      return (frame, value) => store(frame, value === undefined ? fallback(frame) : value);
    }
    case 'ArrayPattern': {
      const store = compileListPattern(node.elements, names, purpose);
      return (frame, value) => store(frame, toItems(frame.run, value));
    }
    case 'ObjectPattern':
      return compileObjectPattern(node, names, purpose);
    default:
      throw unsupported(node);
  }
}

export function compileListPattern(nodes: (ast.Pattern | null)[], names: Names, purpose: Purpose) {
  const stores = nodes.map(
    node => node && compilePattern(node.type === 'RestElement' ? node.argument : node, names, purpose),
  );
  const restAt = nodes.findIndex(node => node?.type === 'RestElement');
  return (frame: Frame, items: unknown[]) => {
    for (let at = 0; at < stores.length; at++) {
      stores[at]?.(frame, at === restAt ? frame.run.own(items.slice(at)) : items[at]);
    }
  };
}

function compileObjectPattern(node: ast.ObjectPattern, names: Names, purpose: Purpose): Store {
  const parts = node.properties.map(part =>
    part.type === 'RestElement'
      ? {store: compilePattern(part.argument, names, purpose)}
      : {store: compilePattern(part.value, names, purpose), key: compileKey(part.key, part.computed, names)},
  );
  return (frame, source) => {
    const taken = new Set<string>();
    for (const {key, store} of parts) {
      if (key) {
        const name = key(frame);
        taken.add(String(name));
        store(frame, readMember(source, name));
      } else {
        const rest = keysOf(frame.run, source).filter(name => !taken.has(name));
        store(frame, frame.run.own(Object.fromEntries(rest.map(name => [name, readMember(source, name)]))));
      }
    }
  };
}

/** For `+=` and `++`, which must work out their target only once. */
export function compilePlace(node: ast.AnyNode, names: Names): (frame: Frame) => Place {
  if (node.type !== 'MemberExpression') {
    const read = compileExpression(node, names);
    const write = compilePattern(node, names, 'assign');
    return frame => ({read: () => read(frame), write: value => write(frame, value)});
  }
  const object = compileExpression(node.object, names);
  const key = compileKey(node.property, node.computed, names);
  return frame => {
    const target = object(frame);
    const name = key(frame);
    return {read: () => readMember(target, name), write: value => writeMember(frame.run, target, name, value)};
  };
}
