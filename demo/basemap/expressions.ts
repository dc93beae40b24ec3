/** Shorthands for the expressions that the basemap's layers share. */
import type {ExpressionSpecification as Expression} from '@maplibre/maplibre-gl-style-spec';

export const SOURCE = 'openmaptiles';

type Output = number | string | Expression;

export function from(sourceLayer: string) {
  return {source: SOURCE, 'source-layer': sourceLayer};
}

export function isClass(...classes: string[]): Expression {
  return ['match', ['get', 'class'], classes, true, false];
}

/** The style specification's types cannot describe a spread of pairs, hence the casts here. */
export function byClass(outputs: Record<string, Output>, fallback: Output): Expression {
  return ['match', ['get', 'class'], ...Object.entries(outputs).flat(), fallback] as unknown as Expression;
}

/** Blends between the outputs, given by zoom. A `base` over 1 speeds up with the map's own scale. */
export function byZoom(outputs: Record<number, Output>, base = 1): Expression {
  const stops = Object.entries(outputs)
    .map(([zoom, output]) => [Number(zoom), output] as const)
    .sort(([a], [b]) => a - b);
  return ['interpolate', ['exponential', base], ['zoom'], ...stops.flat()] as unknown as Expression;
}
