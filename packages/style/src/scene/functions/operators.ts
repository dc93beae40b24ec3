import type {BinaryOperator} from 'acorn';
import {toNumber, toPrimitive, toText} from './conversions.ts';
import type {Run} from './run.ts';

export type Operation = (run: Run, left: unknown, right: unknown) => unknown;

function arithmetic(operate: (left: number, right: number) => number): Operation {
  return (run, left, right) => operate(toNumber(run, left), toNumber(run, right));
}

/** Two texts compare by their characters; anything else, as numbers. */
function comparison(compare: <Side extends string | number>(left: Side, right: Side) => boolean): Operation {
  return (run, left, right) => {
    const a = toPrimitive(run, left);
    const b = toPrimitive(run, right);
    return typeof a === 'string' && typeof b === 'string' ? compare(a, b) : compare(Number(a), Number(b));
  };
}

function add(run: Run, left: unknown, right: unknown): string | number {
  if (typeof left === 'number' && typeof right === 'number') return left + right;
  const a = toPrimitive(run, left);
  const b = toPrimitive(run, right);
  if (typeof a !== 'string' && typeof b !== 'string') return Number(a) + Number(b);
  const text = String(a) + String(b);
  run.spendOnText(text.length);
  return text;
}

export function isSame(run: Run, left: unknown, right: unknown): boolean {
  if (typeof left === 'string') run.spendOnReading(left.length);
  return left === right;
}

function isAlike(run: Run, left: unknown, right: unknown): boolean {
  if (typeof left === 'object' && typeof right === 'object') return left === right;
  // eslint-disable-next-line eqeqeq -- this is the scene's own `==`
  return toPrimitive(run, left) == toPrimitive(run, right);
}

function isIn(run: Run, key: unknown, target: unknown): boolean {
  if (typeof target !== 'object' || target === null) throw new TypeError('"in" needs an object on its right');
  return Object.hasOwn(target, toText(run, key));
}

export const OPERATIONS: Partial<Record<BinaryOperator | (string & {}), Operation>> = {
  '+': add,
  '-': arithmetic((a, b) => a - b),
  '*': arithmetic((a, b) => a * b),
  '/': arithmetic((a, b) => a / b),
  '%': arithmetic((a, b) => a % b),
  '**': arithmetic((a, b) => a ** b),
  '&': arithmetic((a, b) => a & b),
  '|': arithmetic((a, b) => a | b),
  '^': arithmetic((a, b) => a ^ b),
  '<<': arithmetic((a, b) => a << b),
  '>>': arithmetic((a, b) => a >> b),
  '>>>': arithmetic((a, b) => a >>> b),
  '<': comparison((a, b) => a < b),
  '<=': comparison((a, b) => a <= b),
  '>': comparison((a, b) => a > b),
  '>=': comparison((a, b) => a >= b),
  '===': isSame,
  '!==': (run, left, right) => !isSame(run, left, right),
  '==': isAlike,
  '!=': (run, left, right) => !isAlike(run, left, right),
  in: isIn,
};

/** Whether `&&`, `||` or `??` has its answer in the left side alone. */
export const SHORT_CIRCUITS: Partial<Record<string, (left: unknown) => boolean>> = {
  '&&': left => !left,
  '||': left => Boolean(left),
  '??': left => left !== undefined && left !== null,
};
