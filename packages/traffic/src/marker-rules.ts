import type {JsonObject} from '@traffic-map/io/json';
import type {Rule} from '@traffic-map/style/overlay';

const NUMBER = /^-?(\d+(\.\d*)?|\.\d+)(px)?$/;
const COLOR = /^(#[\da-f]+|(rgb|hsl)a?\([\d\s.,%/]+\)|[a-z]+)$/i;
const TAKES_NUMBER = /^((outline-)?alpha|size|angle|attr-.*)$/;
const TAKES_COLOR = /^((outline-)?color|attr-.*)$/;

/**
 * The rules of many markers as few sublayers. Plain colours and numbers move into the features' properties, so markers
 * that differ only in those share one. Anything else stays in the rule, where a mistake in it is reported.
 */
export class MarkerRules {
  readonly sublayers: Rule[] = [];
  readonly #numbers = new Map<string, number>();

  constructor(readonly isColor: (text: string) => boolean) {}

  /** Answers with the properties that the marker's features need. */
  add(rule: Rule): JsonObject | undefined {
    const {markup, sublayers} = rule;
    if (!markup && !sublayers) return undefined;
    const properties: JsonObject = {};
    const attributes = {...markup?.attributes};
    for (const [name, text] of Object.entries(attributes)) {
      const isNumber = TAKES_NUMBER.test(name) && NUMBER.test(text);
      if (!isNumber && !(TAKES_COLOR.test(name) && COLOR.test(text) && this.isColor(text))) continue;
      properties[name] = isNumber ? parseFloat(text) : text;
      attributes[name] = `feature.${name}`;
    }
    const key = JSON.stringify([attributes, markup?.yaml, sublayers]);
    const number = this.#numbers.get(key) ?? this.sublayers.length;
    if (!this.#numbers.has(key)) {
      this.#numbers.set(key, number);
      const shared = {...rule, ...(markup && {markup: {...markup, attributes}})};
      this.sublayers.push({id: `markers ${number}`, filter: {rule: number}, sublayers: [shared]});
    }
    return {...properties, rule: number};
  }
}
