import {type Camera, type Engine, FIRST_FRAME_MARK} from './engine.ts';

const LIBRARY = '/dist/traffic-map.js';
const CATEGORIES = ['accident', 'jam', 'roadWorks', 'roadClosed', 'fog'];
const MAGNITUDES = ['minor', 'moderate', 'major'];

/** The part of the public interface that is used here. */
interface MapElement extends HTMLElement {
  mapStyle: unknown;
  jumpTo(camera: Camera): void;
  whenIdle(): Promise<void>;
}

export const trafficMapEngine: Engine = async (container, style, camera) => {
  await import(LIBRARY);
  const map = document.createElement('traffic-map') as MapElement;
  const errors: string[] = [];
  map.addEventListener('map-error', event => errors.push((event as CustomEvent<Error>).detail.message));
  map.addEventListener('map-render', () => performance.mark(FIRST_FRAME_MARK), {once: true});
  map.jumpTo(camera);
  map.mapStyle = style;
  container.append(map);
  return {
    errors,
    setStyle(next) {
      map.mapStyle = next;
    },
    addMarkers(positions) {
      const markers = positions.map(({lat, lng}, index) => {
        const look = `category="${CATEGORIES[index % CATEGORIES.length]}" magnitude="${MAGNITUDES[index % MAGNITUDES.length]}"`;
        return `<incident-marker position="${lat}, ${lng}" ${look}>Marker ${index}</incident-marker>`;
      });
      map.insertAdjacentHTML('beforeend', markers.join(''));
    },
    whenIdle: () => map.whenIdle(),
    drawFrame: next =>
      new Promise(drawn => {
        map.addEventListener('map-render', drawn, {once: true});
        map.jumpTo(next);
      }),
  };
};
