/** What both libraries are asked to draw: the demo's basemap of Montevideo, with simulated traffic. */
import type {LayerSpecification, StyleSpecification} from '@maplibre/maplibre-gl-style-spec';
import {basemapStyle} from '../../demo/basemap/basemap-style.ts';
import type {Theme} from '../../demo/basemap/palettes.ts';
import {MONTEVIDEO} from '../../demo/cities.ts';
import {SIMULATOR_KEY} from '../../demo/simulator/tomtom-route.ts';
import type {Camera} from './page/engine.ts';

export const VIEWPORT = {width: 1024, height: 768};
const FLIGHT_FRAMES = 40;

export const START: Camera = {center: {lat: -34.897, lng: -56.178}, zoom: 13.2, bearing: 0, pitch: 0};
const END: Camera = {center: {lat: -34.907, lng: -56.152}, zoom: 15.2, bearing: 30, pitch: 45};

/** One camera a frame. It pans, turns, tilts, and crosses two zoom levels. */
export const FLIGHT: Camera[] = Array.from({length: FLIGHT_FRAMES}, (_, frame) => {
  const along = (read: (camera: Camera) => number) =>
    read(START) + ((read(END) - read(START)) * (frame + 1)) / FLIGHT_FRAMES;
  return {
    center: {lat: along(camera => camera.center.lat), lng: along(camera => camera.center.lng)},
    zoom: along(camera => camera.zoom),
    bearing: along(camera => camera.bearing),
    pitch: along(camera => camera.pitch),
  };
});

interface Look {
  theme: Theme;
  /** Of the simulated traffic. */
  minute: number;
  /** Relative speeds at which the colour changes. */
  breaks: [number, number, number];
  /** Faster roads are filtered out. */
  fastest: number;
}

const FIRST: Look = {theme: 'light', minute: 0, breaks: [0.15, 0.35, 0.75], fastest: 1};
const REFRESHED: Look = {...FIRST, minute: 1};
const NEW_RULE: Look = {...REFRESHED, breaks: [0.3, 0.5, 0.7], fastest: 0.9};
const DARK: Look = {...NEW_RULE, theme: 'dark'};

export type Step = keyof ReturnType<typeof stylesOfSteps>;

/** Each differs from the one before in one respect. */
export function stylesOfSteps(origin: string) {
  return {
    first: styleWithTraffic(origin, FIRST),
    refreshed: styleWithTraffic(origin, REFRESHED),
    newRule: styleWithTraffic(origin, NEW_RULE),
    dark: styleWithTraffic(origin, DARK),
  };
}

function styleWithTraffic(origin: string, look: Look): StyleSpecification {
  const tileJsonUrl = `${origin}/${MONTEVIDEO.id}/tiles.json`;
  const style = basemapStyle({theme: look.theme, extruded: false, tileJsonUrl, spriteUrl: `${origin}/sprite`});
  const query = `apiVersion=1&key=${SIMULATOR_KEY}&minute=${look.minute}`;
  const tiles = [`${origin}/maps/orbis/traffic/tile/flow/{z}/{x}/{y}.pbf?${query}`];
  const firstLabels = style.layers.findIndex(layer => layer.type === 'symbol' && layer.layout?.['text-field']);
  return {
    ...style,
    transition: {duration: 0},
    sources: {...style.sources, flow: {type: 'vector', tiles, maxzoom: 22}},
    layers: style.layers.toSpliced(firstLabels, 0, flowLayer(look)),
  };
}

function flowLayer({breaks: [stopped, queuing, slow], fastest}: Look): LayerSpecification {
  return {
    id: 'flow',
    type: 'line',
    source: 'flow',
    'source-layer': 'Traffic flow',
    filter: ['<=', ['get', 'relative_speed'], fastest],
    layout: {'line-cap': 'round', 'line-join': 'round'},
    paint: {
      'line-color': [
        'step',
        ['get', 'relative_speed'],
        '#ad0000',
        stopped,
        '#fb2d09',
        queuing,
        '#ffc105',
        slow,
        '#2ac56b',
      ],
      'line-width': ['interpolate', ['linear'], ['zoom'], 11, 1.5, 18, 6],
      'line-offset': ['interpolate', ['linear'], ['zoom'], 11, 0.8, 18, 3.5],
    },
  };
}
