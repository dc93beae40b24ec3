const LABELS = {
  downloadKb: 'Download, kB gzipped',
  firstPictureMs: 'First full picture, ms',
  refreshMs: 'Traffic refresh, ms',
  newRuleMs: 'New filter and colour rule, ms',
  themeMs: 'Theme switch, ms',
  frameMs: 'Frame in flight, ms',
  mainThreadMs: 'Main thread a frame, ms',
  memoryMb: 'Memory after flight, MB',
};

const COUNT_LABELS = {
  drawCalls: 'Draw calls a frame',
  kiloTriangles: 'Triangles a frame, thousands',
  uploadedKb: 'Uploaded a frame, kB',
  loadTaskMs: 'Longest task in load, ms',
  refreshTaskMs: 'Longest task in refresh, ms',
  flightTaskMs: 'Longest task in flight, ms',
  taskProcessorMs: 'Most processor time in a task, ms',
};

export type Figures = Record<keyof typeof LABELS, number>;
export type Counts = Record<keyof typeof COUNT_LABELS, number>;

export interface Round<Values = Figures> {
  ours: Values;
  peer: Values;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** A Markdown table of medians. Ratios are taken within each round, where both had the machine in the same state. */
export function reportTable(rounds: Round[], peerName: string): string {
  const rows = (Object.keys(LABELS) as (keyof Figures)[]).map(figure => {
    const ratios = rounds.map(({ours, peer}) => ours[figure] / peer[figure]);
    return [
      LABELS[figure],
      format(median(rounds.map(round => round.ours[figure])), 1),
      format(median(rounds.map(round => round.peer[figure])), 1),
      format(median(ratios), 2),
      `${format(Math.min(...ratios), 2)} to ${format(Math.max(...ratios), 2)}`,
    ];
  });
  return markdownTable(['Figure', 'traffic-map', peerName, 'Ratio', 'Range of ratios'], rows);
}

export function countsTable({ours, peer}: Round<Counts>, peerName: string): string {
  const rows = (Object.keys(COUNT_LABELS) as (keyof Counts)[]).map(figure => [
    COUNT_LABELS[figure],
    format(ours[figure], 1),
    format(peer[figure], 1),
    format(ours[figure] / peer[figure], 2),
  ]);
  return markdownTable(['Figure', 'traffic-map', peerName, 'Ratio'], rows);
}

function markdownTable(head: string[], rows: string[][]): string {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map(row => row[column].length)));
  const rule = widths.map((width, column) => (column === 0 ? '-' : ':').padStart(width, '-'));
  const pad = (cell: string, column: number) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  return [head, rule, ...rows].map(row => `| ${row.map(pad).join(' | ')} |`).join('\n');
}

function format(value: number, decimals: number): string {
  return Number.isFinite(value) ? value.toFixed(decimals) : 'n/a';
}
