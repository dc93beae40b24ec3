import {convertFilter, convertFunction, type FilterSpecification, isExpression} from '@maplibre/maplibre-gl-style-spec';
import {isList, isObject, type JsonObject, quote} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {evaluatorOf, type Value, type ValueRules} from '../value.ts';
import {checkLiteral} from './check-literal.ts';
import {dependenciesOf} from './expression-reads.ts';

const FILTER_RULES: ValueRules = {type: 'boolean', default: false, transition: false, 'property-type': 'data-driven'};
const TOKEN = /\{([^{}]+)\}/;

/** A property's value in any of its spellings: a literal, `{token}` text, a legacy function or an expression. */
export function compileValue(written: unknown, rules: ValueRules, place: string): Value {
  const source = toExpression(written, rules);
  if (source === undefined) {
    checkLiteral(written, rules);
    return {kind: 'literal', source: written, rules, place, byZoom: false};
  }
  return checked({kind: 'curve', source, rules, place, ...dependenciesOf(source)});
}

/** An expression or a legacy filter. */
export function compileFilter(written: unknown, place: string): Value {
  if (!isList(written) && typeof written !== 'boolean') {
    throw new MapError(
      'bad-layer',
      `expected a list such as ["==", ["get", "class"], "park"], found ${quote(written)}`,
    );
  }
  checkLegacyOperators(written);
  return compileExpression(toFilterExpression(written), place, FILTER_RULES);
}

/** Each part is converted by itself, since one legacy part would make the expressions beside it count as legacy too. */
function toFilterExpression(filter: unknown, isAlternative = false): unknown {
  const [operator, ...parts] = isList(filter) ? filter : [];
  if (operator === 'none') return ['!', toFilterExpression(['any', ...parts])];
  if (operator === 'all' || operator === 'any') {
    return [operator, ...parts.map(part => toFilterExpression(part, isAlternative || operator === 'any'))];
  }
  const converted = convertFilter(filter as FilterSpecification);
  // Under `any` the conversion adds type checks, so that a comparison which fails does not fail its alternatives.
  return isAlternative && converted !== filter ? convertFilter(['any', filter] as FilterSpecification) : converted;
}

export function compileExpression(source: unknown, place: string, rules?: ValueRules): Value {
  return checked({kind: 'free', source, rules, place, ...dependenciesOf(source)});
}

function checked(value: Value): Value {
  evaluatorOf(value);
  return value;
}

/** The conversion of legacy filters turns what it does not know into "always true", which would hide a typo. */
function checkLegacyOperators(filter: unknown) {
  if (!isList(filter) || filter.length === 0) return;
  const [operator, ...operands] = filter;
  if (operator === 'all' || operator === 'any' || operator === 'none') operands.forEach(checkLegacyOperators);
  else if (operator !== '!in' && operator !== '!has' && !isExpression(filter)) {
    throw new MapError('bad-layer', `unknown filter operator ${quote(operator)}`);
  } else if (operands.length === 0) throw new MapError('bad-layer', `${quote(operator)} needs something to test`);
}

/** Undefined for a literal. */
function toExpression(written: unknown, rules: ValueRules): unknown {
  if (isObject(written)) return fromLegacyFunction(written, rules);
  if (typeof written === 'string' && 'tokens' in rules && TOKEN.test(written)) {
    return ['concat', ...written.split(TOKEN).map((part, index) => (index % 2 === 1 ? ['get', part] : part))];
  }
  const listsNames =
    rules.type === 'variableAnchorOffsetCollection' || (rules.type === 'array' && rules.value !== 'number');
  const hasOperator = isList(written) && typeof written[0] === 'string' && !listsNames;
  return hasOperator || isExpression(written) ? written : undefined;
}

function fromLegacyFunction(written: JsonObject, rules: ValueRules): unknown {
  const {stops, type} = written;
  const hasStops = isList(stops) && stops.length > 0 && stops.every(stop => isList(stop) && stop.length === 2);
  if (!hasStops && !(type === 'identity' && stops === undefined)) {
    throw new MapError(
      'bad-layer',
      `a function needs "stops", a list of [input, output] pairs; found ${quote(written)}`,
    );
  }
  // The conversion wants a fallback, and a property without a default has none to give.
  const blank = rules.type === 'color' ? 'transparent' : rules.type === 'number' ? 0 : undefined;
  return convertFunction({default: type === 'categorical' ? (rules.default ?? blank) : undefined, ...written}, rules);
}
