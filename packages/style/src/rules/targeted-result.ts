/** What becomes of a basemap's value, for one feature, under the rules that have its layer as their `target`. */
import {clamp} from '@traffic-map/geo/mercator';
import {asColor, asNumber, Color, type EvaluationScope} from '../value.ts';
import type {RuleFeature} from './dynamic-values.ts';
import {matchOf} from './matcher.ts';
import {ALPHA, COLOR, FLAG, type ParameterType} from './parameter-types.ts';
import {isSet, readParameter, subjectOf} from './read-parameter.ts';
import type {RuleSet, TargetedValue} from './rule-plan.ts';

/** An alpha takes the place of both the colour's and the opacity. What the basemap leaves invisible stays so. */
export function targetedResult(
  {targets, sourceLayer, change, part = -1}: TargetedValue,
  base: unknown,
  scope: EvaluationScope,
  feature: RuleFeature,
  state?: Record<string, unknown>,
): unknown {
  const subjectFor = (rules: RuleSet) => subjectOf({rules, sourceLayer}, scope, feature, state);
  function parameterOf<Result>(rules: RuleSet, key: string, type: ParameterType<Result>) {
    const subject = subjectFor(rules);
    return readParameter(matchOf(subject).parameters[key], type, subject);
  }
  function latest<Result>(key: string, type: ParameterType<Result>): Result | undefined {
    let found: Result | undefined;
    for (let at = targets.length - 1; at >= 0 && found === undefined; at--) found = parameterOf(targets[at], key, type);
    return found;
  }
  const isHidden = () => targets.some(rules => parameterOf(rules, 'visible', FLAG) === false);
  const givesAlpha = (rules: RuleSet) => isSet(matchOf(subjectFor(rules)).parameters.alpha);

  if (change === 'shown') return Boolean(base ?? true) && !isHidden();
  if (change === 'part') {
    // A part's own rule turns most features away, so the other rules are seldom asked.
    const isCandidate = Boolean(base ?? true) && (part < 0 || givesAlpha(targets[part]));
    return isCandidate && targets.findLastIndex(givesAlpha) === part;
  }
  const alpha = latest('alpha', ALPHA);
  if (change === 'opacity') {
    if (isHidden()) return 0;
    return alpha === undefined || base === 0 ? asNumber(base, 1) : clamp(alpha, 0, 1);
  }
  const color = latest('color', COLOR);
  if (!color && alpha === undefined) return base;
  const old = asColor(base);
  const [red, green, blue, own] = color ?? (change === 'color' ? old.rgb : [old.r, old.g, old.b, old.a]);
  const isShown = color !== undefined || own > 0;
  const replaced = alpha === undefined || !isShown ? own : change === 'color' ? 1 : alpha;
  return new Color(red, green, blue, replaced, change === 'mesh-color');
}
