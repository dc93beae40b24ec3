const FIRST_CHARACTER = 63;
/** Each character holds five bits of a number, and a sixth that says whether more follow. */
const MORE = 32;
const MOST_CHARACTERS = 7;

/** The pairs of whole numbers in an encoded polyline, or undefined if the text is not one. */
export function decodePolyline(text: string): number[][] | undefined {
  const numbers: number[] = [];
  let [value, characters] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const bits = text.charCodeAt(at) - FIRST_CHARACTER;
    if (bits < 0 || bits >= 2 * MORE || characters === MOST_CHARACTERS) return undefined;
    value += (bits % MORE) * MORE ** characters++;
    if (bits >= MORE) continue;
    const step = value % 2 === 0 ? value / 2 : -(value + 1) / 2;
    numbers.push((numbers.at(-2) ?? 0) + step);
    [value, characters] = [0, 0];
  }
  if (characters > 0 || numbers.length % 2 > 0) return undefined;
  return Array.from({length: numbers.length / 2}, (_, pair) => numbers.slice(2 * pair, 2 * pair + 2));
}
