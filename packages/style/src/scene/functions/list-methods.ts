import {isList} from '@traffic-map/io/json';
import {joinList, toNumber, toOptionalNumber, toText} from './conversions.ts';
import {isSame} from './operators.ts';
import {asCallable, type Method, methodTable, type Run} from './run.ts';

type List = unknown[];
type Visitor = (item: unknown, index: number) => unknown;

/** Pays for one pass over the list. */
function reading(method: Method<List>): Method<List> {
  return (run, args, list) => {
    run.spend(list.length);
    return method(run, args, list);
  };
}

/** For methods whose result is a new list. */
function copying(method: (run: Run, args: List, list: List) => List): Method<List> {
  return reading((run, args, list) => run.own(method(run, args, list)));
}

/** `moved` tells how many items the method shifts or writes, besides its arguments. */
function changing(method: Method<List>, moved = (list: List) => list.length): Method<List> {
  return (run, args, list) => {
    run.checkOwned(list);
    run.spend(moved(list));
    const result = method(run, args, list);
    run.spendOnList(list.length, 0);
    return result;
  };
}

function visitorOf(run: Run, [callback]: List, list: List): Visitor {
  const callable = asCallable(callback, 'the callback');
  return (item, index) => callable.invoke(run, [item, index, list]);
}

function visiting(visit: (list: List, visitor: Visitor) => unknown): Method<List> {
  return reading((run, args, list) => visit(list, visitorOf(run, args, list)));
}

function reducing(method: 'reduce' | 'reduceRight'): Method<List> {
  return reading((run, [callback, ...start], list) => {
    const callable = asCallable(callback, 'the callback');
    const step = (sum: unknown, item: unknown, index: number) => callable.invoke(run, [sum, item, index, list]);
    return start.length > 0 ? list[method](step, start[0]) : list[method](step);
  });
}

function searching(search: (list: List, wanted: unknown, from: number[]) => unknown): Method<List> {
  return reading((run, [wanted, ...from], list) => {
    if (typeof wanted === 'string') run.spendOnReading(wanted.length * list.length);
    return search(list, wanted, from.length > 0 ? [toNumber(run, from[0])] : []);
  });
}

function flatten(run: Run, list: List, depth: number, flat: List = []): List {
  run.enter();
  run.spend(list.length);
  for (const item of list) {
    if (isList(item) && depth >= 1) flatten(run, item, depth - 1, flat);
    else run.spendOnList(flat.push(item), 0);
  }
  run.leave();
  return flat;
}

function sort(run: Run, [compare]: List, list: List): List {
  return list.sort((a, b) => {
    if (compare !== undefined) return toNumber(run, asCallable(compare, 'the comparison').invoke(run, [a, b]));
    const [first, second] = [toText(run, a), toText(run, b)];
    run.spend(1);
    return isSame(run, first, second) ? 0 : first < second ? -1 : 1;
  });
}

export const LIST_METHODS = methodTable(isList, {
  at: (run, [index], list) => list.at(toNumber(run, index)),
  join: (run, [separator = ','], list) => joinList(run, list, toText(run, separator)),
  indexOf: searching((list, wanted, from) => list.indexOf(wanted, ...from)),
  lastIndexOf: searching((list, wanted, from) => list.lastIndexOf(wanted, ...from)),
  includes: searching((list, wanted, from) => list.includes(wanted, ...from)),
  forEach: visiting((list, visitor) => list.forEach(visitor)),
  some: visiting((list, visitor) => list.some(visitor)),
  every: visiting((list, visitor) => list.every(visitor)),
  find: visiting((list, visitor) => list.find(visitor)),
  findIndex: visiting((list, visitor) => list.findIndex(visitor)),
  findLast: visiting((list, visitor) => list.findLast(visitor)),
  findLastIndex: visiting((list, visitor) => list.findLastIndex(visitor)),
  reduce: reducing('reduce'),
  reduceRight: reducing('reduceRight'),
  map: copying((run, args, list) => list.map(visitorOf(run, args, list))),
  filter: copying((run, args, list) => list.filter(visitorOf(run, args, list))),
  flatMap: copying((run, args, list) => flatten(run, list.map(visitorOf(run, args, list)), 1)),
  flat: copying((run, [depth = 1], list) => flatten(run, list, toNumber(run, depth))),
  concat: copying((run, args, list) => flatten(run, [list, ...args], 1)),
  slice: copying((run, [start, end], list) => list.slice(toOptionalNumber(run, start), toOptionalNumber(run, end))),
  toReversed: copying((_run, _args, list) => [...list].reverse()),
  toSorted: copying((run, args, list) => sort(run, args, [...list])),
  push: changing(
    (_run, args, list) => list.push(...args),
    () => 0,
  ),
  pop: changing(
    (_run, _args, list) => list.pop(),
    () => 0,
  ),
  shift: changing((_run, _args, list) => list.shift()),
  unshift: changing((_run, args, list) => list.unshift(...args)),
  reverse: changing((_run, _args, list) => list.reverse()),
  sort: changing(sort),
  fill: changing((run, [item, start, end], list) =>
    list.fill(item, toOptionalNumber(run, start), toOptionalNumber(run, end)),
  ),
  splice: changing((run, args, list) => {
    const count = args.length === 1 ? Infinity : toNumber(run, args[1]);
    return run.own(list.splice(toNumber(run, args[0]), count, ...args.slice(2)));
  }),
});
