/** An incident leaves out what its source does not give. */

export function withoutUndefined<Values extends object>(values: Values): Partial<Values> {
  const known: Partial<Values> = {};
  for (const name in values) if (values[name] !== undefined) known[name] = values[name];
  return known;
}

/** A list, or undefined in place of an empty one. */
export function unlessEmpty<Item>(list: Item[]): Item[] | undefined {
  return list.length > 0 ? list : undefined;
}
