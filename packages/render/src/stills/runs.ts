/** Cuts the layers of a frame into runs: those that a kept picture can stand in for, and those that must be drawn. */

/** More would cost more memory, and more passes over the whole canvas, than they save. */
const MOST_STILL_RUNS = 3;

export interface LayerTraits {
  /** It looks different in every frame. */
  isAnimated: boolean;
  /** It lies on the basemap, or is one of the labels on top, and so changes more often than what is under it. */
  isOverlay: boolean;
  /** Equal for layers that are drawn together, or tested against each other's depth. */
  bond?: unknown;
  /** It adds to the colours under it, or multiplies them, so it cannot be drawn without them. */
  readsBackdrop?: boolean;
}

export interface Run {
  start: number;
  end: number;
  isStill: boolean;
}

/** While something is animated, all else is still. Otherwise only what lies under the first overlay is. */
export function runsOf(layers: LayerTraits[]): Run[] {
  const isAnimated = layers.some(layer => layer.isAnimated);
  const firstOverlay = Math.max(
    0,
    layers.findIndex(layer => layer.isOverlay),
  );
  const isLive = layers.map((layer, index) => (isAnimated ? layer.isAnimated : index >= firstOverlay));
  while (spreadLife(layers, isLive));
  return runsIn(isLive);
}

/** Marks the still layers that the live ones keep from being still. Answers whether there were any. */
function spreadLife(layers: LayerTraits[], isLive: boolean[]): boolean {
  const liveBonds = new Set<unknown>(
    layers.flatMap(({bond}, index) => (isLive[index] && bond !== undefined ? [bond] : [])),
  );
  const firstLive = isLive.indexOf(true);
  const firstSpare = runsIn(isLive).filter(run => run.isStill)[MOST_STILL_RUNS]?.start ?? Infinity;
  let hasSpread = false;
  layers.forEach(({bond, readsBackdrop}, index) => {
    const mustLive = liveBonds.has(bond) || (readsBackdrop && index > firstLive) || index >= firstSpare;
    if (mustLive && !isLive[index]) hasSpread = isLive[index] = true;
  });
  return hasSpread;
}

function runsIn(isLive: boolean[]): Run[] {
  const runs: Run[] = [];
  isLive.forEach((live, index) => {
    if (live === isLive[index - 1]) runs[runs.length - 1].end++;
    else runs.push({start: index, end: index + 1, isStill: !live});
  });
  return runs;
}
