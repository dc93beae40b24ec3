import {isList} from '@traffic-map/io/json';
import {compileValue} from './json/compile-value.ts';
import type {Plan, PlanLayer} from './plan.ts';

const NAME = /^name([:_](latin|nonlatin|int|local|[a-z]{2,3}([-_][A-Za-z]+)?))?$/;

/** Makes labels that show a name prefer `name:xx` or `name_xx` for the locale's language, where a feature has it. */
export function localizePlan(plan: Plan, locale: string | undefined): Plan {
  if (!locale) return plan;
  const subtags = locale.split('-');
  const languages = subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join('-'));
  const names = languages.flatMap(language => [':', '_'].map(mark => `name${mark}${language}`));
  return {...plan, layers: plan.layers.map(layer => localizeLayer(layer, names))};
}

function localizeLayer(layer: PlanLayer, localNames: string[]): PlanLayer {
  const {type, rule, geometryKey, valuesKey} = layer;
  const keys = {geometryKey: geometryKey + localNames[0], valuesKey: valuesKey + localNames[0]};
  if (rule && type === 'symbol') return {...layer, ...keys, rule: {...rule, localNames}};
  const translations = localNames.map(name => ['get', name]);
  const field = layer.layout['text-field'];
  if (!field?.rules || !field.reads?.properties.some(property => NAME.test(property))) return layer;

  /** `text` is the text that this is part of. Its first name is translated, and any other shows only if it differs. */
  function translate(node: unknown, text: {hasName: boolean} | undefined): unknown {
    if (!isList(node) || node[0] === 'literal') return node;
    const [operator, name] = node;
    if (operator === 'get' && node.length === 2 && typeof name === 'string' && NAME.test(name)) {
      if (text?.hasName) return ['case', ['==', node, ['coalesce', ...translations, '']], '', ['to-string', node]];
      return ['coalesce', ...translations, node];
    }
    if (operator !== 'concat' && operator !== 'format') {
      return node.map((item, at) => (isOnlyTested(node, at) ? item : translate(item, text)));
    }
    const parts = {hasName: text?.hasName ?? false};
    return node.map(item => {
      const translated = translate(item, parts);
      parts.hasName ||= JSON.stringify(translated) !== JSON.stringify(item);
      return translated;
    });
  }

  const localized = compileValue(translate(field.source, undefined), field.rules, field.place);
  return {...layer, ...keys, layout: {...layer.layout, 'text-field': localized}};
}

/** The conditions of a `case`, and the input and the labels of a `match`, choose a text and are not part of it. */
function isOnlyTested(expression: unknown[], at: number): boolean {
  if (at === expression.length - 1) return false;
  return expression[0] === 'case' ? at % 2 === 1 : expression[0] === 'match' && (at === 1 || at % 2 === 0);
}
