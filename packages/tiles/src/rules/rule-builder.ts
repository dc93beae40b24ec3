/** What a tile worker loads once the plan has a rule. */
import {quote} from '@traffic-map/io/json';
import {type Problem, toProblem} from '@traffic-map/io/map-error';
import {takeFaults} from '@traffic-map/style/rules/dynamic-values';

export {loadInterpreter} from '@traffic-map/style/rules/rule-evaluator';
export {buildRuleMesh} from './rule-mesh.ts';
export {runsOf} from './runs.ts';

/** About the functions that have failed since the last call. */
export function takeWarnings(): Problem[] {
  return takeFaults().map(([text, error]) =>
    toProblem(error, 'function-failed', `The function ${quote(text.replace(/\s+/g, ' '))} gave no value for a feature`),
  );
}
