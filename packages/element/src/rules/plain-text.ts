/** What cannot cross to a worker, or be an attribute, as text. */
import {isFunctionText} from '@traffic-map/style/scene/functions/function-text';

const NAN_TOKEN = '\0NaN';

/** The source of a function. That of a method lacks the word `function`. */
function functionText(value: unknown): string {
  const text = String(value);
  return isFunctionText(text) ? text : text.replace(/^[^(]*/, 'function ');
}

/** A copy that can be posted, also of a proxy. Functions become their source; `NaN`, which JSON lacks, is kept. */
export function toCloneable<Value>(value: Value): Value {
  return JSON.parse(toJson(value, NAN_TOKEN), (_key, item: unknown) => (item === NAN_TOKEN ? NaN : item));
}

/** JSON in which functions are their source, and typed arrays are lists. */
function toJson(value: unknown, nan = 'NaN'): string {
  return JSON.stringify(value, (_key, item: unknown) => {
    if (typeof item === 'function') return functionText(item);
    if (Number.isNaN(item)) return nan;
    return ArrayBuffer.isView(item) ? Object.values(item) : item;
  });
}

export function attributeText(value: unknown): string {
  if (typeof value === 'function') return functionText(value);
  return typeof value === 'object' && !(value instanceof URL) ? toJson(value) : String(value);
}
