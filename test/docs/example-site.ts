/** A site on loopback with every file that the manual's examples name, made from the demo's Montevideo. */
import {gzipSync} from 'node:zlib';
import {basemapStyle} from '../../demo/basemap/basemap-style.ts';
import {MONTEVIDEO} from '../../demo/cities.ts';
import {busLines} from '../../demo/gallery/bus-lines.ts';
import {demoRoutes} from '../../demo/server/demo-routes.ts';
import {loadCities} from '../../demo/server/load-cities.ts';
import {contentReply, jsonReply, type Reply} from '../../demo/server/route.ts';
import {serve} from '../../demo/server/serve.ts';
import {SIMULATOR_KEY} from '../../demo/simulator/tomtom-route.ts';
import type {CodeBlock} from './pages.ts';

const RELAY_ORIGIN = 'http://127.0.0.1:8787';
const SCRIPT = '<script type="module" src="/dist/traffic-map.js"></script>';
const BUSES = '<map-source name="buses" src="routes.geojson"></map-source>';
const SCENE = `
sources:
  city: {type: MVT, url: 'tiles/{z}/{x}/{y}.pbf', tile_size: 512, max_zoom: 14}
layers:
  transportation:
    data: {source: city}
    draw: {lines: {order: 1, color: gray, width: 2px, interactive: true}}`;
const IMPORT_MAP = JSON.stringify({
  imports: {'traffic-map': '/dist/traffic-map.js', 'traffic-map/elements': '/dist/elements.js'},
});

export const PLACE_WITH_DATA = MONTEVIDEO.downtown;

/** An example as a whole page. It gets what it takes for granted, and every address in it leads to this site. */
function pageOf({language, code}: CodeBlock, origin: string): string {
  let html = language === 'yaml' ? '<traffic-map src="example.yaml"></traffic-map>' : onLoopback(code, origin);
  if (!/<[\w-]*traffic-map[\s>]/.test(html)) {
    html = `<traffic-map src="style.json">${html.includes('<map-source') ? '' : BUSES}${html}</traffic-map>`;
  }
  if (!/<script[^>]* src="[^"]*traffic-map|import .*'traffic-map/.test(html)) html = SCRIPT + html;
  html = html.replace(/<traffic-map(?=[\s>])[^>]*/g, tag => {
    const service = /\sapi-(key|base)=/.test(tag) ? ` api-key="${SIMULATOR_KEY}"` : '';
    return `${tag.replace(/\sapi-(key|base)="[^"]*"/g, '')}${service} api-base="${origin}"`;
  });
  const head = `<meta charset="utf-8"><link rel="icon" href="data:,"><script type="importmap">${IMPORT_MAP}</script>`;
  return `<!doctype html>${head}${html}`;
}

function onLoopback(code: string, origin: string): string {
  return code.replace(/https?:\/\/[\w.:-]+/g, host => (host === RELAY_ORIGIN ? `${origin}/traffic` : origin));
}

function styleOf(origin: string) {
  const url = `${origin}/${MONTEVIDEO.id}/tiles.json`;
  const style = basemapStyle({theme: 'light', extruded: false, tileJsonUrl: url, spriteUrl: `${origin}/sprite`});
  // A few layers load in a fraction of the time.
  const layers = style.layers.filter(
    (layer, index, all) => layer.id.startsWith('building') || all.findIndex(({type}) => type === layer.type) === index,
  );
  return {...style, layers, sources: {...style.sources, city: {type: 'vector', url}}};
}

/** `/?N` shows example N. */
export async function serveExamples(examples: CodeBlock[]) {
  const [city] = await loadCities([MONTEVIDEO]);
  const redirect = (location: string): Reply => ({status: 302, headers: {location}});
  const exampleAt = (url: string) => examples[Number(new URL(url).search.slice(1))];
  let shown = examples[0];

  return serve([
    async ({url: {href, origin, pathname}}) => {
      if (pathname === '/') return contentReply('text/html', pageOf((shown = exampleAt(href)), origin));
      if (pathname === '/example.yaml') return contentReply('text/yaml', onLoopback(shown.code, origin));
      if (pathname.endsWith('/style.json') && !pathname.startsWith('/maps/')) return jsonReply(styleOf(origin));
      if (pathname === '/scene.yaml') return contentReply('text/yaml', SCENE);
      if (pathname === '/routes.geojson') return jsonReply(busLines(city.roads, city.downtown));
      if (pathname === '/traffic/') return jsonReply({type: 'IncidentTiles', tiles: '{z}/{x}/{y}.json', maxzoom: 12});
      if (pathname.startsWith('/traffic/') && pathname.endsWith('.json')) {
        return jsonReply({type: 'FeatureCollection', features: []});
      }
      if (pathname === '/situations.xml.gz') {
        const feed = await fetch(`${origin}/feed/content.xml`);
        return contentReply('application/gzip', gzipSync(await feed.text()));
      }
      if (pathname.startsWith('/tiles/')) return redirect(`/${city.id}${pathname}`);
      const isScript = pathname.endsWith('/traffic-map.js') && pathname !== '/dist/traffic-map.js';
      return isScript ? redirect('/dist/traffic-map.js') : undefined;
    },
    ...demoRoutes([city]),
  ]);
}
