/** Runs in the page: how each kind of data is put on a map, and changed a little. */
import {toLatLng} from '../../../demo/geometry/plane.ts';
import {simulatedLine} from '../simulated-lines.ts';
import {IN_VIEW, type Kind, REGION, simulatedRoads} from './kinds.ts';

/** Elements are added so many in a task, as a parser would: what one call creates is the page's task, not the map's. */
const ELEMENTS_A_TASK = 250;
const CATEGORIES = ['accident', 'jam', 'roadWorks', 'roadClosed', 'fog'];

export interface MapElement extends HTMLElement {
  mapStyle: unknown;
  jumpTo(camera: object): void;
  whenIdle(): Promise<void>;
}

export interface Trial {
  load(): unknown;
  change(): unknown;
}

/** Makes the data, which is not timed. */
type Prepare = (map: MapElement, count: number) => Trial | Promise<Trial>;

const colorOf = (index: number) => `hsl(${(index * 47) % 360}, 70%, 45%)`;
const times = <Item>(count: number, make: (index: number) => Item) => Array.from({length: count}, (_, at) => make(at));
const lineLayer = (id: string, color: string) => ({id, type: 'line', source: 'roads', paint: {'line-color': color}});

export function styleOf(roads?: unknown, layers: object[] = []) {
  return {
    version: 8,
    transition: {duration: 0},
    sources: roads ? {roads: {type: 'geojson', data: roads}} : {},
    layers: [{id: 'land', type: 'background', paint: {'background-color': '#eee'}}, ...layers],
  };
}

async function append(parent: Element, elements: string[]) {
  for (let at = 0; at < elements.length; at += ELEMENTS_A_TASK) {
    if (at > 0) await new Promise(resume => setTimeout(resume));
    parent.insertAdjacentHTML('beforeend', elements.slice(at, at + ELEMENTS_A_TASK).join(''));
  }
}

function firstIn(map: Element, selector: string): Element {
  const element = map.querySelector(selector);
  if (!element) throw new Error(`The map has no ${selector}.`);
  return element;
}

function withSource(attributes: string): string[] {
  return [
    `<map-source name="roads" type="geojson" ${attributes}></map-source>`,
    '<map-layer source="roads" draw="lines" color="#06c" width="1px"></map-layer>',
  ];
}

/** Two revisions, which differ in their last feature. */
/** They are equally long and differ only at their ends, which is the most work to tell apart. */
function roadsAsTexts(count: number): string[] {
  const roads = simulatedRoads(count, REGION);
  return ['First', 'Other'].map(name => {
    roads.features[count - 1].properties.name = name;
    return JSON.stringify(roads);
  });
}

function incidents(tag: string, attributes: string): Prepare {
  return (map, count) => ({
    async load() {
      await append(map, [`<${tag} refresh="0" ${attributes}></${tag}>`]);
      await map.whenIdle();
      const {length} = Reflect.get(firstIn(map, tag), 'allIncidents');
      if (length !== count) throw new Error(`<${tag}> lists ${length} of ${count} incidents.`);
    },
    async change() {
      const element = firstIn(map, tag);
      const updated = new Promise<Event>(resolve => element.addEventListener('traffic-update', resolve));
      // The refresh is due at once, and polling ends as soon as it has started.
      element.setAttribute('refresh', '0.05');
      await map.whenIdle();
      element.setAttribute('refresh', '0');
      const {length} = ((await updated) as CustomEvent).detail.changed;
      if (length !== 1) throw new Error(`<${tag}> tells of ${length} changes in place of one.`);
    },
  });
}

/** For rules, each of which picks a few. They are there before the timing starts, and stay the same. */
async function showRoads(map: MapElement) {
  const roads = simulatedRoads(2_000, IN_VIEW);
  map.mapStyle = styleOf(roads, [lineLayer('roads', '#bbb')]);
  await map.whenIdle();
  return roads;
}

function rules(attributes: string, parentAttributes?: string): Prepare {
  return async (map, count) => {
    await showRoads(map);
    const elements = times(count, at => {
      return `<map-layer ${attributes} filter="kind: ${at}" color="${colorOf(at)}"></map-layer>`;
    });
    return {
      async load() {
        if (parentAttributes) await append(map, [`<map-layer ${parentAttributes}></map-layer>`]);
        await append(map.lastElementChild ?? map, elements);
      },
      change: () => firstIn(map, '[filter]').setAttribute('color', 'black'),
    };
  };
}

export const TRIALS: Record<Kind, Prepare> = {
  'geojson-url': (map, count) => ({
    load: () => append(map, withSource(`src="/data/${count}.geojson"`)),
    change: () => firstIn(map, 'map-source').setAttribute('src', `/data/${count}.geojson?changed`),
  }),

  'geojson-data'(map, count) {
    const data = simulatedRoads(count, REGION);
    const assign = () => Object.assign(firstIn(map, 'map-source'), {data});
    return {
      load: () => append(map, withSource('')).then(assign),
      change() {
        data.features[0].properties.name = 'Changed';
        assign();
      },
    };
  },

  'geojson-text'(map, count) {
    const [first, second] = roadsAsTexts(count);
    const assign = (data: string) => Object.assign(firstIn(map, 'map-source'), {data});
    return {load: () => append(map, withSource('')).then(() => assign(first)), change: () => assign(second)};
  },

  'geojson-script'(map, count) {
    const [first, second] = roadsAsTexts(count).map(text =>
      Object.assign(document.createElement('script'), {type: 'application/geo+json', text}),
    );
    const put = (script: Element) => firstIn(map, 'map-source').replaceChildren(script);
    return {load: () => append(map, withSource('')).then(() => put(first)), change: () => put(second)};
  },

  'geojson-style'(map, count) {
    const data = simulatedRoads(count, REGION);
    const assign = (color: string) => (map.mapStyle = styleOf(data, [lineLayer('roads', color)]));
    return {load: () => assign('#06c'), change: () => assign('#c60')};
  },

  markers(map, count) {
    const positionOf = (number: number) => {
      const {lat, lng} = toLatLng(simulatedLine(number, IN_VIEW, 1, 0)[0]);
      return `${lat}, ${lng}`;
    };
    const elements = times(count, at => {
      const category = CATEGORIES[at % CATEGORIES.length];
      return `<incident-marker position="${positionOf(at)}" category="${category}">Marker ${at}</incident-marker>`;
    });
    return {
      load: () => append(map, elements),
      change: () => firstIn(map, 'incident-marker').setAttribute('position', positionOf(count)),
    };
  },

  'incident-tiles': incidents('traffic-incidents', 'mode="tiles"'),
  'incident-details': incidents('traffic-incidents', 'mode="details"'),
  'incident-feed': incidents('incident-feed', 'src="/data/feed.geojson" roads="none"'),

  'sibling-rules': rules('source="roads" draw="lines" width="2px"'),
  'nested-rules': rules('', 'source="roads" draw="lines" width="2px" color="#888"'),
  'target-rules': rules('target="roads"'),

  async 'style-layers'(map, count) {
    const roads = await showRoads(map);
    const styles = ['red', 'black'].map(first => {
      const layerOf = (at: number) => lineLayer(`kind ${at}`, at === 0 ? first : colorOf(at));
      return styleOf(
        roads,
        times(count, at => ({...layerOf(at), filter: ['==', ['get', 'kind'], at]})),
      );
    });
    return {load: () => (map.mapStyle = styles[0]), change: () => (map.mapStyle = styles[1])};
  },
};
