import {isList, isObject} from '@traffic-map/io/json';
import type {ResourceRequest} from '@traffic-map/io/request';
import {type Service, serviceHeaders, serviceUrl, TOMTOM_CREDIT} from './service.ts';

const TOMTOM_ORIGIN = /^https?:\/\/([a-d]\.)?api\.tomtom\.com(?=\/)/;

/** Each family of traffic services has a basemap whose roads its lines lie on. */
export function basemapRequest(service: Service, scheme: 'light' | 'dark'): ResourceRequest {
  const url =
    service.version === 'v4'
      ? serviceUrl(service, '/style/1/style/*', {map: `2/basic_street-${scheme}`})
      : serviceUrl(service, '/maps/orbis/assets/styles/0.*/style', {apiVersion: 1, map: `basic_street-${scheme}`});
  return {url, headers: serviceHeaders(service)};
}

/**
 * The style with TomTom's host replaced by the service's, the key on each URL of the service that lacks one, and
 * TomTom's credit on each source that has none.
 */
export function completeBasemap(style: unknown, {base, key}: Service, styleUrl: string): unknown {
  if (!isObject(style)) return style;
  function address(value: unknown): unknown {
    if (isList(value)) return value.map(address);
    if (isObject(value)) return {...value, url: address(value.url)};
    if (typeof value !== 'string') return value;
    const absolute = /^\/(?!\/)/.test(value) ? new URL(styleUrl).origin + value : value;
    const isOwnAlias = TOMTOM_ORIGIN.test(absolute) && TOMTOM_ORIGIN.test(`${base}/`) && absolute.startsWith('https:');
    const url = isOwnAlias ? absolute : absolute.replace(TOMTOM_ORIGIN, () => base);
    if (!key || !(isOwnAlias || url.startsWith(`${base}/`)) || /[?&]key=[^&]/.test(url)) return url;
    const parameter = `key=${encodeURIComponent(key)}`;
    if (/[?&]key=/.test(url)) return url.replace(/(?<=[?&])key=/, parameter);
    return `${url}${url.includes('?') ? '&' : '?'}${parameter}`;
  }
  const sources = Object.entries(isObject(style.sources) ? style.sources : {}).map(([name, source]) => [
    name,
    isObject(source)
      ? {
          ...source,
          url: address(source.url),
          tiles: address(source.tiles),
          attribution: source.attribution || TOMTOM_CREDIT,
        }
      : source,
  ]);
  return {...style, sources: Object.fromEntries(sources), sprite: address(style.sprite), glyphs: address(style.glyphs)};
}
