/** Shows a feed that the visitor brings, as a second `<incident-feed>` on the map. */

interface Incident {
  geometry: {coordinates: unknown[]} | null;
  properties: {id: string; located: string; openlr?: string};
}

export interface FeedElement extends HTMLElement {
  allIncidents: Incident[];
  select(id: string): boolean;
}

export interface MapElement extends HTMLElement {
  whenIdle(): Promise<void>;
  fitBounds(bounds: {south: number; west: number; north: number; east: number}, options: object): unknown;
}

const WAYS = {matched: 'matched', coordinates: 'by coordinates', approximate: 'approximate', none: 'not located'};
const FIT = {padding: 80, maxZoom: 16, duration: 0};

export function tallyOf(incidents: Incident[]): string {
  const counts = Object.entries(WAYS).flatMap(([way, label]) => {
    const {length} = incidents.filter(({properties}) => properties.located === way);
    return length > 0 ? `${length} ${label}` : [];
  });
  return `${incidents.length} incident${incidents.length === 1 ? '' : 's'}${counts.length > 0 ? ': ' : ''}${counts.join(', ')}`;
}

export class OwnFeed {
  /** By the attribute that each is for. A schema or table stays for the feeds that follow. */
  #files = new Map<string, {name: string; url: string}>();
  #element?: FeedElement;

  constructor(
    readonly map: MapElement,
    readonly outcome: Element,
  ) {}

  /** With no files, it takes the feed away. */
  async show(files: File[]) {
    if (files.length === 0) this.#set('src');
    for (const file of files)
      this.#set(/\.zip$/i.test(file.name) ? 'tmc' : (await isSchema(file)) ? 'proto' : 'src', file);
    this.#element?.remove();
    this.#element = undefined;
    const source = this.#files.get('src');
    this.outcome.textContent = source ? 'Reading…' : files.length > 0 ? 'Now add the feed itself.' : '';
    if (!source) return;

    const element = (this.#element = document.createElement('incident-feed') as FeedElement);
    for (const [attribute, {url}] of this.#files) element.setAttribute(attribute, url);
    element.setAttribute('refresh', '0');
    const problems: string[] = [];
    element.addEventListener('map-error', event => {
      if (event instanceof CustomEvent)
        problems.push(event.detail.message.replace('<incident-feed> ', '').replace(source.url, () => source.name));
    });
    this.map.append(element);
    await this.map.whenIdle();
    if (element === this.#element) await this.#goTo(element.allIncidents);
    if (element !== this.#element) return;
    const incidents = element.allIncidents;
    this.outcome.textContent = [
      ...(incidents.length > 0 || problems.length === 0 ? [tallyOf(incidents)] : []),
      ...problems,
    ].join('\n');
    if (incidents.length === 1) element.select(incidents[0].properties.id);
  }

  #set(attribute: string, file?: File) {
    URL.revokeObjectURL(this.#files.get(attribute)?.url ?? '');
    if (file) this.#files.set(attribute, {name: file.name, url: URL.createObjectURL(file)});
    else this.#files.delete(attribute);
  }

  async #goTo(incidents: Incident[]) {
    const numbers = incidents.flatMap(({geometry}) => geometry?.coordinates.flat(2).map(Number) ?? []);
    if (numbers.length === 0) return;
    const [[west, east], [south, north]] = [0, 1].map(axis => {
      const values = numbers.filter((_, i) => i % 2 === axis);
      return [Math.min, Math.max].map(pick => values.reduce((a, b) => pick(a, b)));
    });
    this.map.fitBounds({south, west, north, east}, FIT);
    await this.map.whenIdle();
  }
}

/** TomTom names the feed itself `content.proto`, so the name does not tell. */
async function isSchema(file: File): Promise<boolean> {
  return /^\s*(syntax\s*=|message\s+\w+\s*\{)/m.test(await file.slice(0, 8192).text());
}
