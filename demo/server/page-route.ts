import {contentReply, readOnly, textReply, type Route} from './route.ts';
import {PAGES, sharedParts} from './site-frame.ts';
import {escapeValues, fill} from './templates.ts';
import {liveTraffic, simulatedTraffic} from './traffic-settings.ts';

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost'];

/** The pages use the simulator, or TomTom's service if there is a key for it. */
export function pageRoute(tomtomKey?: string): Route {
  return readOnly(async ({url}) => {
    const page = PAGES.find(({path}) => path === url.pathname);
    if (!page) return undefined;
    // Another site could point its own name at this machine, and read the key out of the page.
    if (tomtomKey && !LOOPBACK_NAMES.includes(url.hostname)) return textReply(403, 'Open this page at 127.0.0.1.');

    const texts = {title: page.title, ...(tomtomKey ? liveTraffic(tomtomKey) : simulatedTraffic(url.origin))};
    const values = escapeValues(texts);
    const html = await fill('pages/layout.html', {
      ...values,
      ...(await sharedParts(page.path, page.title)),
      map: await fill(`pages/${page.file}`, values),
    });
    return contentReply('text/html; charset=utf-8', html);
  });
}
