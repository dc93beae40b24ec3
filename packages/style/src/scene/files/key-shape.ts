/** What lies under a key: anything, a map with these keys, or a map of such things under names of the author's. */
export type Shape = undefined | {keys: Keys} | {named: Shape} | 'layer' | {ignored: string};
type Keys = Map<string, Shape>;

export function map(plain: string, nested: Record<string, Shape> = {}): {keys: Keys} {
  const names = plain.split(/\s+/).filter(Boolean);
  return {keys: new Map([...names.map(name => [name, undefined] as const), ...Object.entries(nested)])};
}
