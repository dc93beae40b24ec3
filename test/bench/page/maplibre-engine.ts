import {type Engine, FIRST_FRAME_MARK} from './engine.ts';

const LIBRARY = '/maplibre-gl/maplibre-gl.mjs';
const STYLE_SHEET = '/maplibre-gl/maplibre-gl.css';

export const maplibreEngine: Engine = async (container, style, camera) => {
  const [{Map, Marker}]: [typeof import('maplibre-gl'), unknown] = await Promise.all([
    import(LIBRARY),
    loadStyleSheet(),
  ]);
  // <traffic-map> drops its fades under reduced motion by itself.
  const fades = matchMedia('(prefers-reduced-motion: reduce)').matches ? {fadeDuration: 0} : {};
  const map = new Map({container, style, ...camera, ...fades, attributionControl: false});
  const errors: string[] = [];
  map.on('error', event => errors.push(event.error.message));
  map.once('render', () => performance.mark(FIRST_FRAME_MARK));
  return {
    errors,
    setStyle: next => void map.setStyle(next),
    addMarkers: positions => positions.forEach(position => new Marker().setLngLat(position).addTo(map)),
    whenIdle: () =>
      new Promise(idle => {
        map.once('idle', idle);
        map.triggerRepaint();
      }),
    drawFrame: next =>
      new Promise(drawn => {
        map.once('render', drawn);
        map.jumpTo(next);
      }),
  };
};

function loadStyleSheet(): Promise<unknown> {
  return new Promise((onload, onerror) => {
    const link = Object.assign(document.createElement('link'), {rel: 'stylesheet', href: STYLE_SHEET, onload, onerror});
    document.head.append(link);
  });
}
