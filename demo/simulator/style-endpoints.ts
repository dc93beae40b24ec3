import {basemapStyle} from '../basemap/basemap-style.ts';
import {readChoice} from './request-values.ts';
import type {Endpoint} from './tomtom-route.ts';

/** Where TomTom serves its basemaps, this serves the demo's own map of one city. */
export function styleEndpoints(cityId: string): Endpoint[] {
  const answer: Endpoint['answer'] = ({parameters, origin}) => {
    const name = readChoice('map', parameters.get('map')?.replace(/^2\//, '') ?? '', [
      'basic_street-light',
      'basic_street-dark',
    ]);
    const theme = name === 'basic_street-dark' ? 'dark' : 'light';
    const style = basemapStyle({
      theme,
      extruded: false,
      tileJsonUrl: `${origin}/${cityId}/tiles.json`,
      spriteUrl: `${origin}/sprite`,
    });
    const attribution = '<a href="https://www.openstreetmap.org/copyright">© OpenStreetMap</a>';
    const sources = Object.entries(style.sources).map(([id, source]) => [id, {...source, attribution}]);
    return {type: 'application/json', body: JSON.stringify({...style, sources: Object.fromEntries(sources)})};
  };
  return [
    {path: /^\/maps\/orbis\/assets\/styles\/[^/]+\/style$/, apiVersion: '1', answer},
    {path: /^\/style\/1\/style\/[^/]+$/, answer},
  ];
}
