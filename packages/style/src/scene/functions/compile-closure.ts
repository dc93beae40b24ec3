import type {AnyNode, Function as FunctionNode} from 'acorn';
import {compileExpression} from './compile-expression.ts';
import {compileListPattern} from './compile-pattern.ts';
import {compileStatement, stepsOf} from './compile-statement.ts';
import {childrenOf, unsupported} from './parse-function.ts';
import {Callable} from './run.ts';
import {type Evaluate, type Frame, frameWithin, hoistedNames, Names, namesIn} from './variables.ts';

/** Compiles a function to something that makes it, closed over a frame. */
export function compileClosure(node: FunctionNode, outer: Names): (frame: Frame) => Callable {
  if (node.async || node.generator) throw unsupported(node.body, 'an async or generator function');
  const names = new Names(outer);
  const isArrow = node.type === 'ArrowFunctionExpression';
  const ownName = node.type === 'FunctionExpression' ? node.id?.name : undefined;
  const declared = [...node.params.flatMap(namesIn), ...hoistedNames(node.body)];
  const bind = (name: string | undefined, isWanted: boolean) => {
    if (!name || !isWanted || declared.includes(name)) return undefined;
    names.declare(name);
    return names.find(name)?.write;
  };
  const storeItself = bind(ownName, true);
  const storeThis = bind('this', !isArrow);
  const storeArguments = bind('arguments', !isArrow && mentions(node.body, 'arguments'));
  for (const name of declared) names.declare(name);

  const storeParameters = compileListPattern(node.params, names, 'declare');
  const body = compileBody(node.body, names);
  const steps = stepsOf(node);
  return parent => {
    const callable: Callable = new Callable((run, args, self) => {
      run.spend(steps);
      const frame = frameWithin(parent);
      storeItself?.(frame, callable);
      storeThis?.(frame, self);
      storeArguments?.(frame, args);
      storeParameters(frame, args);
      return body(frame);
    });
    return callable;
  };
}

function compileBody(node: AnyNode, names: Names): Evaluate {
  if (node.type !== 'BlockStatement') return compileExpression(node, names);
  const execute = compileStatement(node, names);
  return frame => execute(frame)?.value;
}

function mentions(node: AnyNode, name: string): boolean {
  return node.type === 'Identifier' ? node.name === name : childrenOf(node).some(child => mentions(child, name));
}
