import type {Plan, TiledSource} from './plan.ts';

export interface VectorSourceInUse extends Pick<TiledSource, 'url' | 'options' | 'owner'> {
  /** The source layers that the plan draws from it. */
  layers: string[];
}

export function vectorSourcesOf({sources, layers}: Plan): VectorSourceInUse[] {
  const drawn = new Map<string, Set<string>>();
  for (const {source, sourceLayer} of layers)
    drawn.set(source, (drawn.get(source) ?? new Set<string>()).add(sourceLayer));
  return [...sources].flatMap(([name, source]) => {
    if (source.type !== 'vector') return [];
    return {url: source.url, options: source.options, owner: source.owner, layers: [...(drawn.get(name) ?? [])]};
  });
}
