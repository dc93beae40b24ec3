import {isObject} from '@traffic-map/io/json';
import type * as ast from 'acorn';
import {compileClosure} from './compile-closure.ts';
import {compileExpression} from './compile-expression.ts';
import {compilePattern} from './compile-pattern.ts';
import {keysOf, toItems, toText} from './conversions.ts';
import {isSame} from './operators.ts';
import {unsupported} from './parse-function.ts';
import {Runaway} from './run.ts';
import {blockNames, type Frame, frameWithin, Names, namesIn} from './variables.ts';

/** Only loops and calls can repeat code, so only they pay: by the length of what they repeat. */
const CHARACTERS_PER_STEP = 16;
/** Making an error records the stack. */
const STEPS_PER_CATCH = 200;

/** How a statement ended, unless it simply ran to its end. */
interface Jump {
  kind: 'return' | 'break' | 'continue';
  value?: unknown;
  label?: string;
}

type Execute = (frame: Frame) => Jump | undefined;
type Loop = ast.ForStatement | ast.WhileStatement | ast.DoWhileStatement;

/** What a function's own `throw` threw. */
class Thrown extends Error {
  constructor(
    message: string,
    readonly value: unknown,
  ) {
    super(message);
  }
}

export function stepsOf({start, end}: ast.Node): number {
  return 1 + (end - start) / CHARACTERS_PER_STEP;
}

/** `labels` are those written in front of this statement. */
export function compileStatement(node: ast.AnyNode, names: Names, labels: string[] = []): Execute {
  switch (node.type) {
    case 'EmptyStatement':
    case 'DebuggerStatement':
      return () => undefined;
    case 'ExpressionStatement': {
      const value = compileExpression(node.expression, names);
      return frame => void value(frame);
    }
    case 'ReturnStatement': {
      const value = node.argument && compileExpression(node.argument, names);
      return frame => ({kind: 'return', value: value?.(frame)});
    }
    case 'BreakStatement':
    case 'ContinueStatement': {
      const jump: Jump = {kind: node.type === 'BreakStatement' ? 'break' : 'continue', label: node.label?.name};
      return () => jump;
    }
    case 'VariableDeclaration':
      return compileDeclaration(node, names);
    case 'FunctionDeclaration': {
      const make = compileClosure(node, names);
      const store = node.id && compilePattern(node.id, names, 'declare');
      return frame => void store?.(frame, make(frame));
    }
    case 'BlockStatement':
      return inBlock(node.body, names, inner => compileSequence(node.body, inner));
    case 'IfStatement': {
      const test = compileExpression(node.test, names);
      const yes = compileStatement(node.consequent, names);
      const no = node.alternate && compileStatement(node.alternate, names);
      return frame => (test(frame) ? yes(frame) : no?.(frame));
    }
    case 'SwitchStatement':
      return compileSwitch(node, names);
    case 'LabeledStatement': {
      const body = compileStatement(node.body, names, [...labels, node.label.name]);
      return frame => {
        const jump = body(frame);
        return jump?.label === node.label.name ? undefined : jump;
      };
    }
    case 'ForStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return compileLoop(node, names, labels);
    case 'ForInStatement':
    case 'ForOfStatement':
      return compileForEach(node, names, labels);
    case 'ThrowStatement': {
      const thrown = compileExpression(node.argument, names);
      return frame => {
        const value = thrown(frame);
        throw new Thrown(toText(frame.run, isObject(value) ? value.message : value), value);
      };
    }
    case 'TryStatement':
      return compileTry(node, names);
    default:
      throw unsupported(node);
  }
}

function inBlock(statements: ast.AnyNode[], outer: Names, compile: (names: Names) => Execute): Execute {
  const names = blockNames(statements, outer);
  const execute = compile(names ?? outer);
  return names ? frame => execute(frameWithin(frame)) : execute;
}

function compileSequence(nodes: ast.Statement[], names: Names): Execute {
  const isHoisted = (node: ast.Statement) => node.type === 'FunctionDeclaration';
  const ordered = [...nodes.filter(isHoisted), ...nodes.filter(node => !isHoisted(node))];
  return inTurn(ordered.map(node => compileStatement(node, names)));
}

function inTurn(statements: Execute[]): Execute {
  if (statements.length === 1) return statements[0];
  return frame => {
    for (const statement of statements) {
      const jump = statement(frame);
      if (jump) return jump;
    }
    return undefined;
  };
}

function compileDeclaration({declarations}: ast.VariableDeclaration, names: Names): Execute {
  return inTurn(
    declarations.map(({id, init}) => {
      if (!init) return () => undefined;
      const store = compilePattern(id, names, 'declare');
      const value = compileExpression(init, names);
      return frame => void store(frame, value(frame));
    }),
  );
}

function compileSwitch({discriminant, cases}: ast.SwitchStatement, outer: Names): Execute {
  const statements = cases.flatMap(each => each.consequent);
  return inBlock(statements, outer, names => {
    const subject = compileExpression(discriminant, names);
    const tests = cases.map(({test}) => test && compileExpression(test, names));
    const bodies = cases.map(({consequent}) => compileSequence(consequent, names));
    const defaultAt = tests.findIndex(test => !test);
    return frame => {
      const value = subject(frame);
      const found = tests.findIndex(test => test && isSame(frame.run, test(frame), value));
      for (let at = found < 0 ? defaultAt : found; at >= 0 && at < bodies.length; at++) {
        const jump = bodies[at](frame);
        if (jump) return outside(jump);
      }
      return undefined;
    };
  });
}

/** What is left of a jump once it has left a loop or a `switch`. */
function outside(jump: Jump): Jump | undefined {
  return jump.kind === 'break' && jump.label === undefined ? undefined : jump;
}

function endsLoop(jump: Jump | undefined, labels: string[]): jump is Jump {
  return jump !== undefined && !(jump.kind === 'continue' && (!jump.label || labels.includes(jump.label)));
}

function compileLoop(node: Loop, outer: Names, labels: string[]): Execute {
  const {init, update} = node.type === 'ForStatement' ? node : {init: undefined, update: undefined};
  const own = blockNames([init], outer);
  const names = own ?? outer;
  const start = init && (init.type === 'VariableDeclaration' ? compileStatement : compileExpression)(init, names);
  const test = node.test ? compileExpression(node.test, names) : () => true;
  const advance = update && compileExpression(update, names);
  const body = compileStatement(node.body, names);
  const steps = stepsOf(node);
  return parent => {
    let frame = own ? frameWithin(parent) : parent;
    start?.(frame);
    for (let goesOn = node.type === 'DoWhileStatement' || test(frame); goesOn; goesOn = test(frame)) {
      frame.run.spend(steps);
      const jump = body(frame);
      if (endsLoop(jump, labels)) return outside(jump);
      // Functions made in one round keep that round's `let`.
      if (own) frame = frameWithin(parent, frame.slots.slice());
      advance?.(frame);
    }
    return undefined;
  };
}

function compileForEach(node: ast.ForInStatement | ast.ForOfStatement, outer: Names, labels: string[]): Execute {
  const {left} = node;
  const own = blockNames([left], outer);
  const names = own ?? outer;
  const store =
    left.type === 'VariableDeclaration'
      ? compilePattern(left.declarations[0].id, names, 'declare')
      : compilePattern(left, names, 'assign');
  const source = compileExpression(node.right, outer);
  const list = node.type === 'ForInStatement' ? keysOf : toItems;
  const body = compileStatement(node.body, names);
  const steps = stepsOf(node);
  return parent => {
    for (const item of list(parent.run, source(parent))) {
      const frame = own ? frameWithin(parent) : parent;
      frame.run.spend(steps);
      store(frame, item);
      const jump = body(frame);
      if (endsLoop(jump, labels)) return outside(jump);
    }
    return undefined;
  };
}

function compileTry({block, handler, finalizer}: ast.TryStatement, names: Names): Execute {
  const body = compileStatement(block, names);
  const recover = handler && compileCatch(handler, names);
  const guarded: Execute = frame => {
    try {
      return body(frame);
    } catch (error) {
      if (!recover || error instanceof Runaway) throw error;
      return recover(frame, error);
    }
  };
  if (!finalizer) return guarded;
  const finish = compileStatement(finalizer, names);
  return frame => {
    let jump: Jump | undefined;
    try {
      jump = guarded(frame);
    } catch (error) {
      if (error instanceof Runaway) throw error;
      frame.run.spend(STEPS_PER_CATCH);
      jump = finish(frame);
      if (jump) return jump;
      throw error;
    }
    return finish(frame) ?? jump;
  };
}

function compileCatch({param, body}: ast.CatchClause, outer: Names) {
  const names = new Names(outer);
  for (const name of param ? namesIn(param) : []) names.declare(name);
  const store = param && compilePattern(param, names, 'declare');
  const execute = compileStatement(body, names);
  return (parent: Frame, error: unknown) => {
    parent.run.spend(STEPS_PER_CATCH);
    const frame = frameWithin(parent);
    // The engine's own error object stays out of reach.
    const {name, message} = error instanceof Error ? error : new Error();
    store?.(frame, error instanceof Thrown ? error.value : parent.run.own({name, message}));
    return execute(frame);
  };
}
