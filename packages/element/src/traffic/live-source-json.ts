import type {LiveOptions} from '@traffic-map/style/plan';
import type {TileRequest} from '@traffic-map/traffic/tomtom/service';
import type {Reading} from '@traffic-map/traffic/tomtom/traffic-tile';

interface Options extends Omit<LiveOptions, 'reading' | 'headers'> {
  attribution?: string;
}

/** A source of traffic tiles, as an overlay spells it. A template with no tokens is a TileJSON or an archive. */
export function liveSourceJson(
  {templates, headers}: TileRequest,
  reading: Reading,
  {attribution, ...options}: Options,
) {
  const live: LiveOptions = {reading: JSON.stringify(reading), headers, ...options};
  return {
    type: 'vector',
    ...(/\{.+\}/.test(templates[0]) ? {tiles: templates, maxzoom: 22} : {url: templates[0]}),
    ...(attribution && {attribution}),
    live,
  };
}
