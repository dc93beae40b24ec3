/** Evaluates the values of the `rule` kind. Importing this teaches `evaluate` to do so. */
import {clamp} from '@traffic-map/geo/mercator';
import {evaluate, type Evaluator, teachRules, zoomBlend} from '../value.ts';
import {drawingOf, isDrawn, orderOf} from './drawing.ts';
import type {RuleFeature, Subject} from './dynamic-values.ts';
import {paintsOf} from './paints.ts';
import {ANYTHING, FLAG, NUMBER} from './parameter-types.ts';
import {readParameter, subjectOf} from './read-parameter.ts';
import type {RuleSlot, RuleValue} from './rule-plan.ts';
import {targetedResult} from './targeted-result.ts';

export {loadInterpreter} from './dynamic-values.ts';

/** Stands in where a value is the same for all features. */
const ANY_FEATURE: RuleFeature = {type: 'Unknown', properties: {}};
/** Ties of `order`, which is kept to halves, are broken within this much. */
const TIE_STEP = 2 ** -22;

const STROKE_DEFAULTS: Partial<Record<string, [parameter: string, otherwise: string | number]>> = {
  'line-cap': ['cap', 'butt'],
  'line-join': ['join', 'miter'],
  'line-miter-limit': ['miter_limit', 3],
};

teachRules(({source, byZoom}): Evaluator => {
  const value = source as RuleValue;
  if ('slot' in value) {
    const read = readerOf(value.slot, value.name);
    return {
      evaluate: (scope, feature = ANY_FEATURE, state) => read(subjectOf(value.slot, scope, feature, state)),
      blend: (zoom, tileZoom) => (byZoom ? clamp(zoom - tileZoom + value.slot.zoomShift, 0, 1) : 0),
    };
  }
  const {base} = value;
  return {
    evaluate: (scope, feature, state) =>
      targetedResult(value, evaluate(base, scope, feature, state), scope, feature ?? ANY_FEATURE, state),
    blend: (zoom, tileZoom) => (base?.byZoom ? zoomBlend(base, zoom, tileZoom) : zoom - Math.floor(zoom)),
  };
});

function readerOf(slot: RuleSlot, name: string): (subject: Subject) => unknown {
  if (name === 'filter') return subject => isDrawn(slot, subject);
  const paint = paintsOf(slot)[name];
  const stroke = STROKE_DEFAULTS[name];
  return subject => {
    const drawing = drawingOf(slot, subject);
    if (!drawing) return undefined;
    if (paint) return paint.read(drawing, subject, slot);
    if (stroke) {
      const [parameter, otherwise] = stroke;
      return (
        readParameter(drawing.parameters[parameter], typeof otherwise === 'number' ? NUMBER : ANYTHING, subject) ??
        otherwise
      );
    }
    if (name === 'interactive') {
      return readParameter(drawing.parameters.interactive, FLAG, subject) ?? slot.rules.dialect === 'element';
    }
    // What is left is the sort key. In a scene, `order` sorts only what is opaque; the rest is tested against it.
    const order = Math.round(2 * orderOf(drawing, subject)) / 2;
    if (slot.rules.dialect === 'element') return order + drawing.match.last * TIE_STEP;
    return slot.blend === 'opaque' ? order + drawing.match.patternSource * TIE_STEP : 0;
  };
}
