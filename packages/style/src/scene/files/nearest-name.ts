/** No valid name is this long, and comparing takes the product of two lengths. */
const LONGEST_COMPARED = 64;

/** The name that was probably meant, if one is near enough. Case, `-` and `_` count for nothing. */
export function nearestName(name: string, names: Iterable<string>): string | undefined {
  const typed = simplify(name);
  let best: string | undefined;
  let least = Math.max(1, Math.floor((typed.length + 1) / 3)) + 1;
  for (const candidate of names) {
    const simple = simplify(candidate);
    if (Math.abs(simple.length - typed.length) >= least) continue;
    const distance = editDistance(typed, simple);
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}

/** A sentence to follow a complaint about a name, with a space in front: the nearest name, or else all of a few. */
export function suggestName(name: string, names: Iterable<string>): string {
  const all = [...names];
  const nearest = nearestName(name, all);
  if (nearest !== undefined) return ` Did you mean "${nearest}"?`;
  return all.length > 0 && all.length <= 16 ? ` Valid here: ${all.join(', ')}.` : '';
}

function simplify(name: string): string {
  return name.slice(0, LONGEST_COMPARED).toLowerCase().replace(/[-_]/g, '');
}

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({length: b.length + 1}, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = last[j - 1] + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, replaced, isSwap ? beforeLast[j - 2] + 1 : Infinity);
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}
