import type {Plan, PlanLayer} from './plan.ts';

/** The basemap with the plans of the child elements, by owner, laid over its roads and under its labels. */
export function composePlan(basemap: Plan, overlays: Map<string, Plan>): Plan {
  const sources = new Map(basemap.sources);
  for (const [owner, overlay] of overlays) {
    for (const [name, source] of overlay.sources) sources.set(name, {...source, owner});
  }
  const added = [...overlays.values()].flatMap(overlay => overlay.layers);
  const at = labelsStart(basemap.layers);
  return {...basemap, sources, layers: [...basemap.layers.slice(0, at), ...added, ...basemap.layers.slice(at)]};
}

/**
 * Real styles mix the two: a lake's name may lie under the roads, and a border or a route over the labels.
 * This is the highest place with the fewest lines above it and texts below it.
 */
export function labelsStart(layers: PlanLayer[]): number {
  const isText = (layer: PlanLayer) =>
    layer.type === 'symbol' && Boolean(layer.rule ?? layer.layout['text-field']?.source);
  let misplaced = 0;
  let best = {at: 0, misplaced: Infinity};
  for (let at = 0; at <= layers.length; at++) {
    const layer = layers.at(at);
    if ((!layer || isText(layer)) && misplaced <= best.misplaced) best = {at, misplaced};
    if (layer) misplaced += isText(layer) ? 1 : layer.type === 'line' ? -1 : 0;
  }
  return best.at;
}
