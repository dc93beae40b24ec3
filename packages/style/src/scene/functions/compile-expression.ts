import {isList} from '@traffic-map/io/json';
import type * as ast from 'acorn';
import {assign, BUILT_INS, CONSTRUCTORS} from './built-ins.ts';
import {compileClosure} from './compile-closure.ts';
import {compilePattern, compilePlace} from './compile-pattern.ts';
import {toItems, toNumber, toText} from './conversions.ts';
import {deleteMember, type Key, readMember, toKey, writeMember} from './members.ts';
import {prepareRegex} from './metered-regex.ts';
import {OPERATIONS, SHORT_CIRCUITS} from './operators.ts';
import {unsupported} from './parse-function.ts';
import {asCallable, Callable} from './run.ts';
import type {Evaluate, Frame, Names} from './variables.ts';

/** Passed along the rest of a chain once a `?.` has met nothing. */
const BROKEN_CHAIN = Symbol('broken chain');

export function compileExpression(node: ast.AnyNode, names: Names): Evaluate {
  switch (node.type) {
    case 'Literal':
      return compileLiteral(node);
    case 'Identifier':
      return compileName(node.name, names);
    case 'ThisExpression':
      return names.find('this')?.read ?? (() => undefined);
    case 'TemplateLiteral':
      return compileTemplate(node, names);
    case 'ArrayExpression': {
      const items = compileItems(node.elements, names);
      return frame => frame.run.own(items(frame));
    }
    case 'ObjectExpression':
      return compileObject(node, names);
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return compileClosure(node, names);
    case 'MemberExpression':
      return compileMember(node, names);
    case 'CallExpression':
      return compileCall(node, names);
    case 'NewExpression':
      if (!CONSTRUCTORS.has(describe(node.callee))) throw unsupported(node, `"new ${describe(node.callee)}"`);
      return compileCall({...node, type: 'CallExpression', optional: false}, names);
    case 'ChainExpression': {
      const chain = compileExpression(node.expression, names);
      return frame => {
        const value = chain(frame);
        return value === BROKEN_CHAIN ? undefined : value;
      };
    }
    case 'UnaryExpression':
      return compileUnary(node, names);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return compileBinary(node, names);
    case 'AssignmentExpression':
      return compileAssignment(node, names);
    case 'UpdateExpression':
      return compileUpdate(node, names);
    case 'ConditionalExpression': {
      const [test, yes, no] = [node.test, node.consequent, node.alternate].map(part => compileExpression(part, names));
      return frame => (test(frame) ? yes(frame) : no(frame));
    }
    case 'SequenceExpression': {
      const parts = node.expressions.map(part => compileExpression(part, names));
      return frame => parts.reduce<unknown>((_last, part) => part(frame), undefined);
    }
    default:
      throw unsupported(node);
  }
}

/** The key of `a.b`, `a[b]`, `{b: …}` or `{[b]: …}`. */
export function compileKey(key: ast.AnyNode, isComputed: boolean, names: Names): (frame: Frame) => Key {
  if (!isComputed && key.type === 'Identifier') return () => key.name;
  const value = compileExpression(key, names);
  return frame => toKey(frame.run, value(frame));
}

function compileLiteral(node: ast.Literal): Evaluate {
  if (node.bigint) throw unsupported(node, 'a big integer');
  if (!node.regex) return () => node.value;
  const makeRegex = prepareRegex(node.regex.pattern, node.regex.flags);
  return frame => makeRegex(frame.run);
}

function compileName(name: string, names: Names): Evaluate {
  const variable = names.find(name);
  if (variable) return variable.read;
  if (name === 'global') return frame => frame.run.global;
  const builtIn = BUILT_INS.get(name);
  if (BUILT_INS.has(name)) return () => builtIn;
  return () => {
    throw new ReferenceError(`${name} is not defined`);
  };
}

function compileTemplate({quasis, expressions}: ast.TemplateLiteral, names: Names): Evaluate {
  const texts = quasis.map(quasi => quasi.value.cooked ?? '');
  const values = expressions.map(part => compileExpression(part, names));
  return frame => {
    let text = texts[0];
    values.forEach((value, index) => (text += toText(frame.run, value(frame)) + texts[index + 1]));
    frame.run.spendOnText(text.length);
    return text;
  };
}

function compileItems(nodes: (ast.Expression | ast.SpreadElement | null)[], names: Names) {
  const spreads = nodes.map(node => node?.type === 'SpreadElement');
  const items = nodes.map(
    node => node && compileExpression(node.type === 'SpreadElement' ? node.argument : node, names),
  );
  if (!spreads.includes(true)) return (frame: Frame) => items.map(item => item?.(frame));
  return (frame: Frame) => {
    const list = items.flatMap((item, index) => (spreads[index] ? toItems(frame.run, item?.(frame)) : [item?.(frame)]));
    frame.run.spendOnList(list.length, 0);
    return list;
  };
}

function compileObject(node: ast.ObjectExpression, names: Names): Evaluate {
  const writers = node.properties.map((property): ((frame: Frame, made: object) => void) => {
    if (property.type === 'SpreadElement') {
      const source = compileExpression(property.argument, names);
      return (frame, made) => assign(frame.run, made, source(frame));
    }
    if (property.kind !== 'init') throw unsupported(property, 'a getter or setter');
    const key = compileKey(property.key, property.computed, names);
    const value = compileExpression(property.value, names);
    return (frame, made) => writeMember(frame.run, made, key(frame), value(frame));
  });
  return frame => {
    const made = frame.run.own({});
    frame.run.spend(writers.length);
    for (const write of writers) write(frame, made);
    return made;
  };
}

function breaksChain(value: unknown, isOptional: boolean): boolean {
  return value === BROKEN_CHAIN || (isOptional && (value === undefined || value === null));
}

function compileMember(node: ast.MemberExpression, names: Names): Evaluate {
  const object = compileExpression(node.object, names);
  const key = compileKey(node.property, node.computed, names);
  return frame => {
    const target = object(frame);
    return breaksChain(target, node.optional) ? BROKEN_CHAIN : readMember(target, key(frame));
  };
}

function compileCall({callee, optional, arguments: argumentNodes}: ast.CallExpression, names: Names): Evaluate {
  const args = compileItems(argumentNodes, names);
  const name = describe(callee);
  const call = (frame: Frame, called: unknown, self?: unknown) =>
    breaksChain(called, optional) ? BROKEN_CHAIN : asCallable(called, name).invoke(frame.run, args(frame), self);
  if (callee.type !== 'MemberExpression') {
    const called = compileExpression(callee, names);
    return frame => call(frame, called(frame));
  }
  const object = compileExpression(callee.object, names);
  const key = compileKey(callee.property, callee.computed, names);
  return frame => {
    const self = object(frame);
    return breaksChain(self, callee.optional) ? BROKEN_CHAIN : call(frame, readMember(self, key(frame)), self);
  };
}

/** An expression as it reads in an error message. */
function describe(node: ast.AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression') return '(…)';
  return describe(node.object) + (node.computed ? '[…]' : `.${describe(node.property)}`);
}

function compileUnary(node: ast.UnaryExpression, names: Names): Evaluate {
  const {operator, argument} = node;
  if (operator === 'delete') {
    if (argument.type !== 'MemberExpression') throw unsupported(node, 'deleting a variable');
    const object = compileExpression(argument.object, names);
    const key = compileKey(argument.property, argument.computed, names);
    return frame => deleteMember(frame.run, object(frame), key(frame));
  }
  const value = compileExpression(argument, names);
  switch (operator) {
    case '!':
      return frame => !value(frame);
    case '-':
      return frame => -toNumber(frame.run, value(frame));
    case '+':
      return frame => toNumber(frame.run, value(frame));
    case '~':
      return frame => ~toNumber(frame.run, value(frame));
    case 'void':
      return frame => void value(frame);
    case 'typeof':
      if (argument.type === 'Identifier' && !isKnown(argument.name, names)) return () => 'undefined';
      return frame => {
        const found = value(frame);
        return found instanceof Callable ? 'function' : typeof found;
      };
  }
}

function isKnown(name: string, names: Names): boolean {
  return name === 'global' || BUILT_INS.has(name) || names.find(name) !== undefined;
}

function compileBinary(node: ast.BinaryExpression | ast.LogicalExpression, names: Names): Evaluate {
  const left = compileExpression(node.left, names);
  const right = compileExpression(node.right, names);
  const operate = OPERATIONS[node.operator];
  if (operate) return frame => operate(frame.run, left(frame), right(frame));
  const isSettled = SHORT_CIRCUITS[node.operator];
  if (isSettled) {
    return frame => {
      const value = left(frame);
      return isSettled(value) ? value : right(frame);
    };
  }
  if (describe(node.right) === 'Array') return frame => isList(left(frame));
  throw unsupported(node, `"${node.operator} ${describe(node.right)}"`);
}

function compileAssignment(node: ast.AssignmentExpression, names: Names): Evaluate {
  const right = compileExpression(node.right, names);
  if (node.operator === '=' && node.left.type !== 'MemberExpression') {
    const store = compilePattern(node.left, names, 'assign');
    return frame => {
      const value = right(frame);
      store(frame, value);
      return value;
    };
  }
  const locate = compilePlace(node.left, names);
  const operate = OPERATIONS[node.operator.slice(0, -1)];
  const isSettled = SHORT_CIRCUITS[node.operator.slice(0, -1)];
  return frame => {
    const place = locate(frame);
    if (isSettled?.(place.read())) return place.read();
    const value = operate ? operate(frame.run, place.read(), right(frame)) : right(frame);
    place.write(value);
    return value;
  };
}

function compileUpdate({argument, operator, prefix}: ast.UpdateExpression, names: Names): Evaluate {
  const locate = compilePlace(argument, names);
  const change = operator === '++' ? 1 : -1;
  return frame => {
    const place = locate(frame);
    const old = toNumber(frame.run, place.read());
    place.write(old + change);
    return prefix ? old + change : old;
  };
}
