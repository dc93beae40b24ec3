import {DEEPEST_NESTING, tooDeep} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import {CORE_SCHEMA, load, Type, YAMLException} from 'js-yaml';
import {checkExpansion, MOST_REPEATED_VALUES} from './expansion.ts';

const MERGE_KEY = new Type('tag:yaml.org,2002:merge', {kind: 'scalar', resolve: text => text === '<<'});
/** The parser leaves `-.5` as text, which authors do not expect. */
const SIGNED_FRACTION = new Type('!signed-fraction', {
  kind: 'scalar',
  resolve: text => /^[-+]\.\d+$/.test(text),
  construct: Number,
});

const OPTIONS = {
  // Without dates and binary data, so that the result is plain JSON.
  schema: CORE_SCHEMA.extend({implicit: [MERGE_KEY, SIGNED_FRACTION]}),
  // Real scenes repeat keys.
  json: true,
  // The parser counts some levels twice. The exact limit is checked afterwards.
  maxDepth: 2 * DEEPEST_NESTING + 2,
  maxTotalMergeKeys: MOST_REPEATED_VALUES,
};

/** The error names the line and column. It quotes none of the text, which may hold a key. */
export function parseYaml(text: string): unknown {
  let value: unknown;
  try {
    value = load(text, OPTIONS);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    if (error.reason.includes('maxDepth')) throw tooDeep();
    const place = error.mark ? ` at line ${error.mark.line + 1}, column ${error.mark.column + 1}` : '';
    throw new MapError('bad-yaml', `it is not valid YAML: ${error.reason.slice(0, 200)}${place}`);
  }
  checkExpansion(value, 'aliases');
  return value;
}
