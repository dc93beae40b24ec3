export interface Dashes {
  /** The start and the length of each dash, for a number of dashes that is 2, 4, 8 or a higher power of two. */
  spans: number[];
  period: number;
}

/** Lays out dash, gap, dash, … for line.glsl. A last dash with no gap runs on into the first. Undefined for a solid line. */
export function layOutDashes(lengths: number[]): Dashes | undefined {
  const spans: number[] = [];
  let period = 0;
  let gaps = 0;
  lengths.forEach((written, index) => {
    const length = Math.max(0, written);
    if (index % 2 === 0) spans.push(period, length);
    else gaps += length;
    period += length;
  });
  if (!(gaps > 0)) return undefined;
  // Few different counts mean few programs.
  while (spans.length < 4 || !Number.isInteger(Math.log2(spans.length))) spans.push(0, 0);
  return {spans, period};
}
