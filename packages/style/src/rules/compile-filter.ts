/** The filter forms of the scene format, and expressions. */
import {isList, isObject, type JsonObject, quote} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {compileFilter as compileExpressionFilter} from '../json/compile-value.ts';
import {isFunctionText} from '../scene/functions/function-text.ts';
import type {Value} from '../value.ts';
import {dynamicValueOf, fromExpression, geometryOf, propertyReader, type Subject} from './dynamic-values.ts';
import {quantityOf} from './parameter-types.ts';
import {isSet} from './read-parameter.ts';
import type {RuleSet} from './rule-plan.ts';

export type Test = (subject: Subject) => boolean;
/** Hears of everything that a filter or a value depends on. */
export type NoteReads = (dependencies: Pick<Value, 'byZoom' | 'reads'>) => void;

const SPECIAL_KEYS = new Map<string, (subject: Subject) => unknown>([
  ['$zoom', ({zoom}) => Math.floor(zoom)],
  ['$geometry', ({feature}) => geometryOf(feature)],
  ['$layer', ({feature, sourceLayer}) => feature.layer ?? sourceLayer],
  ['$source', ({rules}) => rules.source],
  ['$id', ({feature}) => feature.id],
]);
const CONDITIONS = ['min', 'max', 'includes_any', 'includes_all'];

const every = (tests: Test[]): Test => (tests.length === 1 ? tests[0] : subject => tests.every(test => test(subject)));
const some =
  (tests: Test[]): Test =>
  subject =>
    tests.some(test => test(subject));
const not =
  (test: Test): Test =>
  subject =>
    !test(subject);

/** Throws for a filter that has none of the forms. */
export function compileRuleFilter(filter: unknown, rules: RuleSet, note: NoteReads = () => {}): Test {
  const compile = (inner: unknown) => compileRuleFilter(inner, rules, note);
  /** A map stands for the list of its entries. */
  const compileEach = (items: unknown): Test[] => {
    if (isObject(items)) return Object.entries(items).map(([key, value]) => compile({[key]: value}));
    return isList(items) && !isExpressionFilter(items) ? items.map(compile) : [compile(items)];
  };

  if (!isSet(filter)) return () => true;
  const dynamic = isExpressionFilter(filter)
    ? fromExpression(compileExpressionFilter(filter, rules.root.place))
    : typeof filter === 'string' && dynamicValueOf(filter, rules);
  if (dynamic) {
    if (dynamic.reads?.state) throw new MapError('bad-layer', '"feature-state" works only in draw parameters');
    note(dynamic);
    return subject => Boolean(dynamic.run(subject));
  }
  if (isList(filter)) return filter.length > 0 ? some(filter.map(compile)) : () => true;
  if (!isObject(filter)) {
    throw new MapError(
      'bad-layer',
      `expected a filter such as {kind: park}, a list or a function, found ${quote(filter)}`,
    );
  }
  return every(
    Object.entries(filter).flatMap(([key, value]): Test[] => {
      if (!isSet(value)) return [];
      if (key === 'all') return compileEach(value);
      if (key === 'any') return isList(value) && value.length === 0 ? [] : [some(compileEach(value))];
      if (key === 'none') return [isList(value) && value.length === 0 ? () => false : not(some(compileEach(value)))];
      return [key === 'not' ? not(compile(value)) : compileEntry(key, value, note)];
    }),
  );
}

function isExpressionFilter(filter: unknown): boolean {
  return isList(filter) && typeof filter[0] === 'string' && !isFunctionText(filter[0]);
}

function compileEntry(key: string, wanted: unknown, note: NoteReads): Test {
  const special = SPECIAL_KEYS.get(key);
  const property = propertyReader(key);
  const reads = {properties: special ? [] : property.names, anything: key === '$id', state: false};
  note({byZoom: key === '$zoom', reads: key === '$zoom' ? undefined : reads});
  const read = special ?? (({feature}: Subject) => property.read(feature.properties));

  if (typeof wanted === 'boolean') return subject => isSet(read(subject)) === wanted;
  if (isList(wanted)) {
    const allowed = new Set(wanted);
    return subject => allowed.has(read(subject));
  }
  return isObject(wanted) ? compileConditions(key, wanted, read) : subject => read(subject) === wanted;
}

function compileConditions(key: string, conditions: JsonObject, read: (subject: Subject) => unknown): Test {
  return every(
    Object.entries(conditions).flatMap(([name, written]): Test[] => {
      if (!CONDITIONS.includes(name)) {
        throw new MapError('bad-layer', `${key}: expected one of ${CONDITIONS.join(', ')}, found ${quote(name)}`);
      }
      if (!isSet(written)) return [];
      if (name === 'min' || name === 'max') {
        const bound = quantityOf(written);
        if (!bound) throw new MapError('bad-layer', `${key}.${name}: expected a number, found ${quote(written)}`);
        const power = bound.unit === 'px2' ? 2 : bound.unit === 'px' ? 1 : 0;
        const excess = (subject: Subject) => numberOf(read(subject)) - bound.amount * subject.metersPerPixel ** power;
        return [name === 'min' ? subject => excess(subject) >= 0 : subject => excess(subject) < 0];
      }
      const tests = (isList(written) ? written : [written]).map(item => (subject: Subject) => {
        const held = read(subject);
        return isList(held) ? held.includes(item) : typeof held === 'string' && held.includes(String(item));
      });
      return [name === 'includes_any' ? some(tests) : every(tests)];
    }),
  );
}

function numberOf(value: unknown): number {
  return typeof value === 'number' ? value : typeof value === 'string' && value.trim() !== '' ? Number(value) : NaN;
}
