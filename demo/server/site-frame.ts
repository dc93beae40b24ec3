/** The pages of the demo, and the head and navigation that they share. */
import {escapeHtml, fill} from './templates.ts';

/** `file` holds the map's HTML, which goes into layout.html. */
export const PAGES = [
  {path: '/', label: 'Montevideo', title: 'Traffic in Montevideo', file: 'montevideo.html'},
  {path: '/astana', label: 'Astana in 3D', title: 'Traffic in Astana', file: 'astana.html'},
];

/** The HTML that the layouts have in common. */
export async function sharedParts(path: string, title: string) {
  return {
    head: await fill('pages/head.html', {title: escapeHtml(title)}),
    navigation: await fill('pages/navigation.html', {links: pageLinks(path)}),
    themeSwitch: await fill('pages/theme-switch.html', {}),
  };
}

function pageLinks(currentPath: string): string {
  return [...PAGES, {path: '/feed', label: 'Bulk feed'}, {path: '/gallery', label: 'Gallery'}]
    .map(({path, label}) => `<a href="${path}"${path === currentPath ? ' aria-current="page"' : ''}>${label}</a>`)
    .join('');
}
