import {isList, isObject} from '@traffic-map/io/json';
import type {FeatureReads, Value} from '../value.ts';

const READ_ANYTHING = new Set(['id', 'properties', 'within', 'distance']);

/** What an expression depends on. The labels of a `match` are data, whatever they look like. */
export function dependenciesOf(expression: unknown): Pick<Value, 'byZoom' | 'reads'> {
  const reads: FeatureReads = {properties: [], anything: false, state: false};
  let byZoom = false;
  let byFeature = false;

  function visit(node: unknown) {
    if (isObject(node)) Object.values(node).forEach(visit);
    if (!isList(node) || node[0] === 'literal') return;
    const [operator, name] = node;
    if (operator === 'zoom') byZoom = true;
    else if (operator === 'geometry-type') byFeature = true;
    else if (operator === 'feature-state') reads.state = true;
    else if (typeof operator === 'string' && READ_ANYTHING.has(operator)) reads.anything = true;
    else if ((operator === 'get' || operator === 'has') && node.length === 2) {
      if (typeof name === 'string') reads.properties.push(name);
      else reads.anything = true;
    }
    if (operator === 'match') node.filter((_, at) => at % 2 === 1 || at === node.length - 1).forEach(visit);
    else node.forEach(visit);
  }

  visit(expression);
  reads.properties = [...new Set(reads.properties)].sort();
  return byFeature || reads.anything || reads.state || reads.properties.length > 0 ? {byZoom, reads} : {byZoom};
}
