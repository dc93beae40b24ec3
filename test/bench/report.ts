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

export type Figures = Record<keyof typeof LABELS, number>;

export interface Round {
  ours: Figures;
  peer: Figures;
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
  const head = ['Figure', 'traffic-map', peerName, 'Ratio', 'Range of ratios'];
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map(row => row[column].length)));
  const rule = widths.map((width, column) => (column === 0 ? '-' : ':').padStart(width, '-'));
  const pad = (cell: string, column: number) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  return [head, rule, ...rows].map(row => `| ${row.map(pad).join(' | ')} |`).join('\n');
}

function format(value: number, decimals: number): string {
  return Number.isFinite(value) ? value.toFixed(decimals) : 'n/a';
}
