import type {Plan, TiledSource} from './plan.ts';

export interface VectorSourceInUse extends Pick<TiledSource, 'url' | 'options' | 'owner'> {
  /** The source layers that the plan draws from it. */
  layers: string[];
}

export function vectorSourcesOf({sources, layers}: Plan): VectorSourceInUse[] {
  return [...sources].flatMap(([name, source]) => {
    if (source.type !== 'vector') return [];
    const drawn = layers.filter(layer => layer.source === name).map(layer => layer.sourceLayer);
    return {url: source.url, options: source.options, owner: source.owner, layers: [...new Set(drawn)]};
  });
}
