const FUNCTION_START = /^\s*(?:function(?:\s+[\w$]+)?\s*\(|(?:\([^()]*\)|[A-Za-z_$][\w$]*)\s*=>)/;

/** Whether a value is meant as a function: `function() { … }`, or an arrow function. It may still fail to parse. */
export function isFunctionText(value: string): boolean;
export function isFunctionText(value: unknown): value is string;
export function isFunctionText(value: unknown): boolean {
  return typeof value === 'string' && FUNCTION_START.test(value);
}
