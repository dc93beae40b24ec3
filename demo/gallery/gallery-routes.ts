import {MONTEVIDEO} from '../cities.ts';
import {folderRoute} from '../server/folder-route.ts';
import type {LoadedCity} from '../server/load-cities.ts';
import {inProject} from '../server/project-paths.ts';
import {contentReply, jsonReply, readOnly, type Route} from '../server/route.ts';
import {scriptRoute} from '../server/script-route.ts';
import {sharedParts} from '../server/site-frame.ts';
import {escapeHtml, escapeValues, fill} from '../server/templates.ts';
import {simulatedTraffic} from '../server/traffic-settings.ts';
import {busLines} from './bus-lines.ts';
import {type Example, EXAMPLES} from './examples.ts';

/** The gallery always uses the simulator: its HTML is on show, and a real key must not be. */
export function galleryRoutes(cities: LoadedCity[]): Route[] {
  return [
    readOnly(async ({url: {origin, pathname}}) => {
      const example = EXAMPLES.find(each => pathOf(each) === pathname);
      if (example) return contentReply('text/html; charset=utf-8', await examplePage(example, origin));
      const scene = EXAMPLES.find(each => each.scene && `/gallery/${each.scene}` === pathname)?.scene;
      if (scene) return contentReply('text/yaml; charset=utf-8', await exampleFile(scene, origin));
      const city = pathname === '/gallery/bus-lines.geojson' ? cities.find(({id}) => id === MONTEVIDEO.id) : undefined;
      return city && jsonReply(busLines(city.roads, city.downtown));
    }),
    scriptRoute('/gallery/gallery.js', inProject('demo/gallery/gallery.ts')),
    folderRoute('/gallery/', inProject('demo/gallery')),
  ];
}

function pathOf(example: Example): string {
  return example === EXAMPLES[0] ? '/gallery' : `/gallery/${example.name}`;
}

function exampleFile(name: string, origin: string): Promise<string> {
  return fill(`gallery/examples/${name}`, escapeValues({origin, ...simulatedTraffic(origin)}));
}

async function examplePage(example: Example, origin: string): Promise<string> {
  const map = await exampleFile(`${example.name}.html`, origin);
  const scene = example.scene ? editor('scene', example.scene, await exampleFile(example.scene, origin)) : '';
  const link = (each: Example) =>
    `<a href="${pathOf(each)}"${each === example ? ' aria-current="page"' : ''}>${each.label}</a>`;
  return fill('gallery/layout.html', {
    title: example.label,
    story: example.story,
    ...(await sharedParts('/gallery', example.label)),
    examples: EXAMPLES.map(link).join(''),
    map,
    editors: editor('html', 'The HTML of this map. Edit it, and the map follows.', map) + scene,
  });
}

function editor(id: string, label: string, text: string): string {
  const attributes = `id="${id}" rows="4" wrap="off" spellcheck="false" autocomplete="off" autocapitalize="off"`;
  return `<label for="${id}">${label}</label><textarea ${attributes}>${escapeHtml(text)}</textarea>`;
}
