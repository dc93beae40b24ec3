import {readFile} from 'node:fs/promises';
import {SIMULATOR_KEY, TICK_SECONDS} from '../simulator/tomtom-route.ts';
import {inProject} from './project-paths.ts';
import {contentReply, readOnly, textReply, type Route} from './route.ts';

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost'];

/** `file` holds the map's HTML, which goes into layout.html. */
const PAGES = [
  {path: '/', label: 'Montevideo', title: 'Traffic in Montevideo', file: 'montevideo.html'},
  {path: '/astana', label: 'Astana in 3D', title: 'Traffic in Astana', file: 'astana.html'},
];

export function simulatedTraffic(origin: string) {
  return {
    traffic: 'simulated',
    noticeTitle: 'This traffic is simulated.',
    notice: `The streets are real; the jams are made up, and move every ${TICK_SECONDS} seconds.`,
    credit: 'Simulated traffic',
    apiKey: SIMULATOR_KEY,
    apiBase: origin,
    staleAfter: String(6 * TICK_SECONDS),
  };
}

function liveTraffic(apiKey: string) {
  return {
    traffic: 'live',
    noticeTitle: 'Live traffic from TomTom,',
    notice: 'loaded again every minute.',
    credit: '© TomTom',
    apiKey,
    apiBase: 'https://api.tomtom.com',
    staleAfter: '600',
  };
}

/** The pages use the simulator, or TomTom's service if there is a key for it. */
export function pageRoute(tomtomKey?: string): Route {
  return readOnly(async ({url}) => {
    const page = PAGES.find(({path}) => path === url.pathname);
    if (!page) return undefined;
    // Another site could point its own name at this machine, and read the key out of the page.
    if (tomtomKey && !LOOPBACK_NAMES.includes(url.hostname)) return textReply(403, 'Open this page at 127.0.0.1.');

    const texts = {title: page.title, ...(tomtomKey ? liveTraffic(tomtomKey) : simulatedTraffic(url.origin))};
    const values = Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, escapeHtml(text)]));
    const html = await fill('layout.html', {
      ...values,
      ...(await sharedParts(page.path, page.title)),
      map: await fill(page.file, values),
    });
    return contentReply('text/html; charset=utf-8', html);
  });
}

/** The HTML that the layouts have in common. */
export async function sharedParts(path: string, title: string) {
  return {
    head: await fill('head.html', {title: escapeHtml(title)}),
    navigation: await fill('navigation.html', {links: pageLinks(path)}),
    themeSwitch: await fill('theme-switch.html', {}),
  };
}

function pageLinks(currentPath: string): string {
  return [...PAGES, {path: '/feed', label: 'Bulk feed'}, {path: '/gallery', label: 'Gallery'}]
    .map(({path, label}) => `<a href="${path}"${path === currentPath ? ' aria-current="page"' : ''}>${label}</a>`)
    .join('');
}

export async function fill(template: string, values: Record<string, string>): Promise<string> {
  const html = await readFile(inProject(`demo/pages/${template}`), 'utf8');
  return html.replace(/\{\{(\w+)\}\}/g, (_, name: string) => values[name]);
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, character => `&#${character.charCodeAt(0)};`);
}
