import {quote} from '@traffic-map/io/json';
import {MapError, messageOf} from '@traffic-map/io/map-error';
import {type AnyNode, type Function as FunctionNode, getLineInfo, parseExpressionAt} from 'acorn';

const LONGEST_FUNCTION = 1_000_000;
const ONLY_COMMENTS = /^(?:[\s;]|\/\/.*(?!.)|\/\*(?:[^*]|\*(?!\/))*\*\/)*$/;

/** A fault in the text of a function, at an offset. */
export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly pos: number,
  ) {
    super(message);
  }
}

export function unsupported(node: AnyNode, what = node.type.replace(/\B[A-Z]/g, ' $&').toLowerCase()): SyntaxFault {
  return new SyntaxFault(`${what} is not supported`, node.start);
}

/** Parses a function and hands it on. Faults of either step name the line and column within the text. */
export function withParsedFunction<Result>(text: string, use: (node: FunctionNode) => Result): Result {
  if (text.length > LONGEST_FUNCTION) {
    throw new MapError('bad-function', `the function is longer than the limit of ${LONGEST_FUNCTION} characters`);
  }
  try {
    const node = parseExpressionAt(text, 0, {ecmaVersion: 2022});
    if (node.type !== 'FunctionExpression' && node.type !== 'ArrowFunctionExpression') {
      throw new SyntaxFault('expected one function and nothing else', node.start);
    }
    if (!ONLY_COMMENTS.test(text.slice(node.end))) throw new SyntaxFault('text follows the function', node.end);
    return use(node);
  } catch (error) {
    const at = error instanceof Error && 'pos' in error ? getLineInfo(text, Number(error.pos)) : undefined;
    const cause =
      error instanceof RangeError ? 'it is nested too deeply' : messageOf(error).replace(/ \(\d+:\d+\)$/, '');
    const place = at ? ` at line ${at.line}, column ${at.column + 1}` : '';
    throw new MapError('bad-function', `cannot read the function ${quote(text.trim())}: ${cause}${place}`);
  }
}

export function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node).flat().filter(isNode);
}

export function isFunctionNode(node: AnyNode): node is AnyNode & FunctionNode {
  return node.type.includes('Function');
}

function isNode(value: unknown): value is AnyNode {
  return typeof value === 'object' && value !== null && 'type' in value;
}
