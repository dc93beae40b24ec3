import {asNumber, asNumbers, asText} from './value.ts';

/** Evaluated properties by name, as the type that the caller expects. */
export abstract class PropertyReader {
  abstract get(name: string): unknown;

  number(name: string): number {
    return asNumber(this.get(name));
  }

  numbers(name: string): number[] {
    return asNumbers(this.get(name));
  }

  text(name: string): string {
    return asText(this.get(name));
  }
}
