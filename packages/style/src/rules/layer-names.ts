import {layerName, type PlanLayer} from '../plan.ts';

/** Finds layers by name or by pattern, without a pass over all of them for each rule that asks. */
export class LayerNames {
  readonly #byName = new Map<string, PlanLayer[]>();
  readonly #byPattern = new Map<string, PlanLayer[]>();

  constructor(readonly layers: PlanLayer[]) {
    for (const layer of layers) {
      const known = this.#byName.get(layerName(layer));
      if (known) known.push(layer);
      else this.#byName.set(layerName(layer), [layer]);
    }
  }

  get names(): Iterable<string> {
    return this.#byName.keys();
  }

  /** From the bottom up. */
  matching(pattern: string): PlanLayer[] {
    if (!pattern.includes('*')) return this.#byName.get(pattern) ?? [];
    const found =
      this.#byPattern.get(pattern) ?? this.layers.filter(layer => matchesPattern(layerName(layer), pattern));
    this.#byPattern.set(pattern, found);
    return found;
  }
}

/** `*` stands for any text. It takes time in proportion to the two lengths, which a regular expression would not. */
export function matchesPattern(name: string, pattern: string): boolean {
  const [first, ...others] = pattern.split('*');
  const last = others.pop();
  if (last === undefined) return name === first;
  let at = first.length;
  for (const part of others) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length;
}
