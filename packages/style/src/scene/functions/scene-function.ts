/** A scene's functions are parsed and run by closures of ours, so they need no `eval` and reach nothing of the page. */
import {isList, isObject, type JsonObject} from '@traffic-map/io/json';
import type {Function as FunctionNode} from 'acorn';
import {compileClosure} from './compile-closure.ts';
import {toPlainData} from './conversions.ts';
import {type FunctionReads, functionReads} from './function-reads.ts';
import {isFunctionText} from './function-text.ts';
import {withParsedFunction} from './parse-function.ts';
import {Callable, MOST_STEPS, Run, Runaway} from './run.ts';
import {assignedNames, Names} from './variables.ts';

/** A function that keeps running away would hold up every tile, so it is then left only enough for an ordinary call. */
const RUNAWAYS_FORGIVEN = 4;
const STEPS_AFTER_RUNAWAYS = 2_000;

const SCOPE_NAMES = ['feature', '$zoom', '$geometry', '$layer', '$source', '$id', '$meters_per_pixel'];

export interface FunctionScope {
  /** The feature's properties. */
  feature: JsonObject;
  $zoom?: number;
  $geometry?: string;
  $layer?: string;
  $source?: string;
  $id?: unknown;
  $meters_per_pixel?: number;
}

export interface SceneFunction {
  reads: FunctionReads;
  /** Gives plain data. Throws what the function throws, or a `MapError` with the code `runaway-function`. */
  call(scope: FunctionScope): unknown;
}

const preparedGlobals = new WeakMap<object, unknown>();

/** Throws a `MapError` with the code `bad-function`, and the line and column, if the text cannot be run. */
export function compileFunction(text: string, global: unknown = {}): SceneFunction {
  const [invoke, reads] = withParsedFunction(
    text,
    node => [compileRoot(node, SCOPE_NAMES), functionReads(node, global)] as const,
  );
  const prepared = withHelpers(global);
  let runaways = 0;
  return {
    reads,
    call({feature, $zoom, $geometry, $layer, $source, $id, $meters_per_pixel}) {
      const run = new Run(prepared, runaways < RUNAWAYS_FORGIVEN ? MOST_STEPS : STEPS_AFTER_RUNAWAYS);
      try {
        const scope = [feature, $zoom, $geometry, $layer, $source, $id, $meters_per_pixel];
        return toPlainData(run, invoke(run, scope, [feature]));
      } catch (error) {
        if (error instanceof Runaway) runaways++;
        throw error;
      }
    },
  };
}

function compileRoot(node: FunctionNode, scopeNames: string[]) {
  const names = new Names();
  // Authors forget `var`. Such a variable lasts for one call, where JavaScript would make it a global.
  for (const name of [...scopeNames, ...assignedNames(node.body)]) names.declare(name);
  const make = compileClosure(node, names);
  return (run: Run, scope: unknown[], args: unknown[], self?: unknown) =>
    make({run, slots: scope}).invoke(run, args, self);
}

/** A copy of the globals in which functions can be called. Text from a feature never becomes one. */
function withHelpers(value: unknown): unknown {
  if (isFunctionText(value)) {
    let invoke: ReturnType<typeof compileRoot> | undefined;
    return new Callable((run, args, self) => {
      // Reading a broken helper anew on every call must not be free.
      if (!invoke) run.spendOnReading(value.length);
      invoke ??= withParsedFunction(value, node => compileRoot(node, []));
      return invoke(run, [], args, self);
    });
  }
  if (!isObject(value) && !isList(value)) return value;
  if (!preparedGlobals.has(value)) {
    const copy = isList(value)
      ? value.map(withHelpers)
      : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withHelpers(item)]));
    preparedGlobals.set(value, copy);
  }
  return preparedGlobals.get(value);
}
