/** What the render worker loads once it has a scene or a rule. */
import '@traffic-map/style/rules/rule-evaluator';

export {layRules, readOverlays} from '@traffic-map/style/rules/lay-rules';
export {Notes} from '@traffic-map/style/rules/notes';
export {RulePainter} from './rule-painter.ts';
