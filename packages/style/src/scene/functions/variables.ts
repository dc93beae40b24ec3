/** Variables are resolved to numbered slots when a function is compiled, so a call looks up no names. */
import type {AnyNode} from 'acorn';
import {childrenOf, isFunctionNode} from './parse-function.ts';
import type {Run} from './run.ts';

/** The values of one `Names` during a call. */
export interface Frame {
  run: Run;
  slots: unknown[];
  parent?: Frame;
}

export type Evaluate = (frame: Frame) => unknown;
export type Store = (frame: Frame, value: unknown) => void;

export interface Variable {
  read: Evaluate;
  write: Store;
  isConstant: boolean;
}

/** The names that one function or block declares. */
export class Names {
  readonly #slots = new Map<string, {index: number; isConstant: boolean}>();

  constructor(readonly parent?: Names) {}

  get size(): number {
    return this.#slots.size;
  }

  declare(name: string, isConstant = false) {
    if (!this.#slots.has(name)) this.#slots.set(name, {index: this.#slots.size, isConstant});
  }

  find(name: string, hops = 0): Variable | undefined {
    const slot = this.#slots.get(name);
    if (!slot) return this.parent?.find(name, hops + 1);
    const {index, isConstant} = slot;
    return {
      isConstant,
      read: hops === 0 ? frame => frame.slots[index] : frame => slotsAbove(frame, hops)[index],
      write(frame, value) {
        slotsAbove(frame, hops)[index] = value;
      },
    };
  }
}

export function frameWithin(parent: Frame, slots: unknown[] = []): Frame {
  return {run: parent.run, slots, parent};
}

function slotsAbove(frame: Frame, hops: number): unknown[] {
  let found = frame;
  for (let hop = 0; hop < hops; hop++) found = found.parent ?? found;
  return found.slots;
}

/** The names that a parameter, or the left side of a declaration or assignment, binds. */
export function namesIn(pattern: AnyNode): string[] {
  switch (pattern.type) {
    case 'Identifier':
      return [pattern.name];
    case 'MemberExpression':
      return [];
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'Property':
      return namesIn(pattern.value);
    case 'VariableDeclarator':
      return namesIn(pattern.id);
    default:
      return childrenOf(pattern).flatMap(namesIn);
  }
}

/** The names that hold for a whole function, wherever in it they are declared. */
export function hoistedNames(node: AnyNode): string[] {
  if (isFunctionNode(node)) return node.type === 'FunctionDeclaration' && node.id ? [node.id.name] : [];
  if (node.type === 'VariableDeclaration') return node.kind === 'var' ? namesIn(node) : [];
  return childrenOf(node).flatMap(hoistedNames);
}

/** The names of a block, or nothing if it declares none of its own. */
export function blockNames(statements: (AnyNode | null | undefined)[], parent: Names): Names | undefined {
  const names = new Names(parent);
  for (const statement of statements) {
    if (statement?.type !== 'VariableDeclaration' || statement.kind === 'var') continue;
    for (const name of namesIn(statement)) names.declare(name, statement.kind === 'const');
  }
  return names.size > 0 ? names : undefined;
}

/** The names that a function assigns to anywhere, declared or not. */
export function assignedNames(node: AnyNode): string[] {
  const inner = childrenOf(node).flatMap(assignedNames);
  if (node.type === 'UpdateExpression') return [...namesIn(node.argument), ...inner];
  const assigns =
    node.type === 'AssignmentExpression' || node.type === 'ForInStatement' || node.type === 'ForOfStatement';
  return assigns && node.left.type !== 'VariableDeclaration' ? [...namesIn(node.left), ...inner] : inner;
}
