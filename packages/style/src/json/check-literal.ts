import {isList, isNumber, isNumberList, isObject, isStringList, quote} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {Color, type ValueRules} from '../value.ts';
import {describeRange} from './fields.ts';

/** Throws if a literal is not of its property's type, or is out of its range. */
export function checkLiteral(literal: unknown, rules: ValueRules) {
  function need(holds: unknown, expected: () => string) {
    if (!holds) throw new MapError('bad-layer', `expected ${expected()}, found ${quote(literal)}`);
  }
  const low = 'minimum' in rules && isNumber(rules.minimum) ? rules.minimum : -Infinity;
  const high = 'maximum' in rules && isNumber(rules.maximum) ? rules.maximum : Infinity;
  const inRange = (number: unknown) => isNumber(number) && number >= low && number <= high;
  const names = 'values' in rules && isObject(rules.values) ? Object.keys(rules.values) : undefined;
  const isName = (name: unknown) => typeof name === 'string' && (!names || names.includes(name));
  const choice = () => (names ? `one of ${names.map(quote).join(', ')}` : 'a string');

  switch (rules.type) {
    case 'number':
      return need(inRange(literal), () => `a number${describeRange(low, high)}`);
    case 'boolean':
      return need(typeof literal === 'boolean', () => 'true or false');
    case 'color':
      return need(typeof literal === 'string' && Color.parse(literal), () => 'a colour');
    case 'padding':
      return need(isNumber(literal) || (isNumberList(literal) && literal.length <= 4), () => 'one to four numbers');
    case 'variableAnchorOffsetCollection':
      return need(
        isList(literal) && literal.every((item, at) => (at % 2 === 1 ? isNumberList(item, 2) : isName(item))),
        () => 'anchors, each followed by its [x, y]',
      );
    case 'array':
      return rules.value === 'number'
        ? need(
            isNumberList(literal, rules.length) && literal.every(inRange),
            () => `a list of ${rules.length ? `${rules.length} ` : ''}numbers${describeRange(low, high)}`,
          )
        : need(isStringList(literal) && literal.every(isName), () => `a list where each item is ${choice()}`);
    default:
      return need(isName(literal), choice);
  }
}
