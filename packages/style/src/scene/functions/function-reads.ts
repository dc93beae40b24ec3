/** What a function's result can depend on. Names are matched without their scopes, which can only add to the answer. */
import {isList, isObject} from '@traffic-map/io/json';
import type * as ast from 'acorn';
import {isFunctionText} from './function-text.ts';
import {childrenOf, isFunctionNode, withParsedFunction} from './parse-function.ts';

export interface FunctionReads {
  /** The feature's top-level properties that it may read. */
  properties: string[];
  /** It may read any property, or `$id`, or draw random numbers: no two features are sure to get one result. */
  anything: boolean;
  /** It reads `$zoom` or `$meters_per_pixel`. */
  zoom: boolean;
}

interface Use {
  node: ast.Identifier;
  parent: ast.AnyNode;
}

const UNKNOWN = Symbol('unknown');

export function functionReads(node: ast.Function, global: unknown): FunctionReads {
  const trail = new FeatureTrail(global);
  const body = new FunctionBody(node, global);
  trail.followName(body, 'feature');
  trail.followParameter(body, 0);
  return {
    properties: [...trail.properties],
    anything: trail.isLost || body.uses('$id').length > 0 || trail.drawsRandomNumbers(body),
    zoom: body.uses('$zoom').length + body.uses('$meters_per_pixel').length > 0,
  };
}

/** One function's syntax, indexed by the names that it uses. */
class FunctionBody {
  readonly parents = new Map<ast.AnyNode, ast.AnyNode>();
  readonly #uses = new Map<string, Use[]>();
  readonly #global: unknown;

  constructor(
    readonly node: ast.Function,
    global: unknown,
  ) {
    for (const child of [...node.params, node.body]) this.#index(child, {...node.body, type: 'EmptyStatement'});
    const isRebound = this.uses('global').some(({parent}) => parent.type !== 'MemberExpression');
    this.#global = isRebound ? UNKNOWN : global;
  }

  uses(name: string): Use[] {
    return this.#uses.get(name) ?? [];
  }

  /** The value of an expression made of literals and globals alone, such as `'name:' + global.language`. */
  constant(node: ast.AnyNode): unknown {
    if (node.type === 'Literal') return node.value;
    if (node.type === 'Identifier') return node.name === 'global' ? this.#global : UNKNOWN;
    if (node.type === 'MemberExpression') {
      const [object, key] = [this.constant(node.object), this.key(node.property, node.computed)];
      if (key === undefined || !(isObject(object) || isList(object))) return UNKNOWN;
      return Object.getOwnPropertyDescriptor(object, key)?.value;
    }
    if (node.type === 'TemplateLiteral') {
      const values = node.expressions.map(part => this.key(part, true));
      if (values.includes(undefined)) return UNKNOWN;
      return node.quasis.map((quasi, index) => quasi.value.cooked + (values[index] ?? '')).join('');
    }
    if (node.type !== 'BinaryExpression' || node.operator !== '+') return UNKNOWN;
    const sides = [this.constant(node.left), this.constant(node.right)];
    return sides.every(isPlain) && sides.some(side => typeof side === 'string') ? sides.map(String).join('') : UNKNOWN;
  }

  key(node: ast.AnyNode, isComputed: boolean): string | undefined {
    if (!isComputed && node.type === 'Identifier') return node.name;
    const value = this.constant(node);
    return isPlain(value) ? String(value) : undefined;
  }

  #index(node: ast.AnyNode, parent: ast.AnyNode) {
    this.parents.set(node, parent);
    if (node.type === 'Identifier') {
      if (!this.#uses.has(node.name)) this.#uses.set(node.name, []);
      this.uses(node.name).push({node, parent});
    } else if (node.type === 'MemberExpression' && !node.computed) this.#index(node.object, node);
    else if (node.type === 'Property' && !node.computed) this.#index(node.value, node);
    else for (const child of childrenOf(node)) this.#index(child, node);
  }
}

function isPlain(value: unknown): boolean {
  return value === null || (typeof value !== 'object' && value !== UNKNOWN && !isFunctionText(value));
}

/** Follows the feature through variables and into the helpers that it is passed to. */
class FeatureTrail {
  readonly properties = new Set<string>();
  isLost = false;
  readonly #global: unknown;
  readonly #helpers = new Map<string, FunctionBody | undefined>();
  readonly #followed = new Set<Use[]>();

  constructor(global: unknown) {
    this.#global = global;
  }

  followName(body: FunctionBody, name: string) {
    const uses = body.uses(name);
    if (this.#followed.has(uses)) return;
    this.#followed.add(uses);
    for (const use of uses) this.#followUse(body, use);
  }

  followParameter(body: FunctionBody, index: number) {
    const {params} = body.node;
    const isSpread = params.slice(0, index + 1).some(param => param.type === 'RestElement');
    if (isSpread || body.uses('arguments').length > 0) this.isLost = true;
    else if (params[index]) this.#followPattern(body, params[index]);
  }

  drawsRandomNumbers(body: FunctionBody, seen = new Set<FunctionBody>()): boolean {
    if (seen.has(body)) return false;
    seen.add(body);
    return [...body.parents.keys()].some(node => {
      if (node.type !== 'MemberExpression') return false;
      const helper = this.#helper(body.constant(node));
      return helper ? this.drawsRandomNumbers(helper, seen) : body.key(node.property, node.computed) === 'random';
    });
  }

  #followUse(body: FunctionBody, {node, parent}: Use) {
    if (parent.type === 'MemberExpression' && parent.object === node) this.#followMember(body, parent);
    else if (parent.type === 'BinaryExpression' && parent.operator === 'in' && parent.right === node) {
      this.#add(body.key(parent.left, true));
    } else if (parent.type === 'VariableDeclarator') {
      if (parent.init === node) this.#followPattern(body, parent.id);
    } else if (parent.type === 'CallExpression') {
      const helper = this.#helper(body.constant(parent.callee));
      if (!helper || parent.arguments.some(argument => argument.type === 'SpreadElement')) this.isLost = true;
      else this.followParameter(helper, parent.arguments.indexOf(node));
    } else if (!isHarmless(body, {node, parent})) this.isLost = true;
  }

  #followMember(body: FunctionBody, member: ast.MemberExpression) {
    const key = body.key(member.property, member.computed);
    const call = body.parents.get(member);
    const isCalled = call?.type === 'CallExpression' && call.callee === member;
    if (!isCalled) this.#add(key);
    else this.#add(key === 'hasOwnProperty' && call.arguments[0] ? body.key(call.arguments[0], true) : undefined);
  }

  #followPattern(body: FunctionBody, pattern: ast.Pattern) {
    if (pattern.type === 'Identifier') this.followName(body, pattern.name);
    else if (pattern.type !== 'ObjectPattern') this.isLost = true;
    else {
      for (const part of pattern.properties) {
        this.#add(part.type === 'Property' ? body.key(part.key, part.computed) : undefined);
      }
    }
  }

  #add(property: string | undefined) {
    if (property === undefined) this.isLost = true;
    else this.properties.add(property);
  }

  #helper(text: unknown): FunctionBody | undefined {
    if (!isFunctionText(text)) return undefined;
    if (!this.#helpers.has(text)) this.#helpers.set(text, this.#parse(text));
    return this.#helpers.get(text);
  }

  #parse(text: string): FunctionBody | undefined {
    try {
      return withParsedFunction(text, node => new FunctionBody(node, this.#global));
    } catch {
      // Calling it reports the fault.
      return undefined;
    }
  }
}

/** The feature is only tested for being there, or this is the declaration of a parameter. */
function isHarmless(body: FunctionBody, {node, parent}: Use): boolean {
  if (body.node.params.includes(node) || (isFunctionNode(parent) && parent.params.includes(node))) return true;
  if (parent.type === 'LogicalExpression') return parent.operator === '&&' && parent.left === node;
  return parent.type === 'UnaryExpression' || ('test' in parent && parent.test === node);
}
