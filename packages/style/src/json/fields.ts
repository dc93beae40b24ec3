import {isNumber, isObject, isString, type JsonObject, quote} from '@traffic-map/io/json';
import {MapError, messageOf} from '@traffic-map/io/map-error';

/** Reads the optional members of a JSON object, with an error that names the member where one has the wrong type. */
export class Fields {
  readonly json: JsonObject;

  constructor(
    json: unknown,
    readonly code: string,
  ) {
    if (!isObject(json)) throw new MapError(code, `expected an object, found ${quote(json)}`);
    this.json = json;
  }

  optional<Type>(name: string, expected: string, holds: (value: unknown) => value is Type): Type | undefined {
    const value = this.json[name] ?? undefined;
    return value === undefined ? undefined : this.required(name, expected, holds);
  }

  required<Type>(name: string, expected: string, holds: (value: unknown) => value is Type): Type {
    const value = this.json[name];
    if (holds(value)) return value;
    throw new MapError(this.code, `${name}: expected ${expected}, found ${quote(value)}`);
  }

  string(name: string): string | undefined {
    return this.optional(name, 'a string', isString);
  }

  boolean(name: string): boolean | undefined {
    return this.optional(name, 'true or false', value => typeof value === 'boolean');
  }

  number(name: string, low = -Infinity, high = Infinity): number | undefined {
    return this.optional(name, `a number${describeRange(low, high)}`, (value): value is number => {
      return isNumber(value) && value >= low && value <= high;
    });
  }

  object(name: string): JsonObject | undefined {
    return this.optional(name, 'an object', isObject);
  }

  choice<Name extends string>(name: string, names: readonly Name[]): Name | undefined {
    return this.optional(name, `one of ${names.map(quote).join(', ')}`, (value): value is Name => {
      return names.some(each => each === value);
    });
  }

  /** Runs `read`, and puts the member's name in front of any error. */
  within<Result>(name: string, read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      throw new MapError(this.code, `${name}: ${messageOf(error)}`);
    }
  }
}

/** To follow "a number". */
export function describeRange(low: number, high: number): string {
  return high < Infinity ? ` from ${low} to ${high}` : low > -Infinity ? ` of at least ${low}` : '';
}
