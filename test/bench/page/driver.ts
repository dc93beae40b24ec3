/** The steps that the benchmark times. Each resolves when its last frame has been issued. */
import type {StyleSpecification} from '@maplibre/maplibre-gl-style-spec';
import type {Camera, Engine, EngineMap, EngineName} from './engine.ts';
import {maplibreEngine} from './maplibre-engine.ts';
import {trafficMapEngine} from './traffic-map-engine.ts';

const ENGINES: Record<EngineName, Engine> = {'traffic-map': trafficMapEngine, 'maplibre-gl': maplibreEngine};

/** Styles are handed over ahead of the timing, since passing them into the page takes time of its own. */
export function createDriver<Step extends string>(engine: EngineName, styles: Record<Step, StyleSpecification>) {
  let map: EngineMap;

  async function settle(): Promise<void> {
    await map.whenIdle();
    // A map that failed to load something would look fast.
    if (map.errors.length > 0) throw new Error(`${engine}: ${map.errors.join('\n')}`);
  }

  return {
    settle,
    async open(step: Step, camera: Camera) {
      map = await ENGINES[engine](document.body, styles[step], camera);
      await settle();
    },
    async restyle(step: Step) {
      map.setStyle(styles[step]);
      await settle();
    },
    /** Evenly, but in no rows, over the box. */
    async addMarkers(count: number, {south, west, north, east}: Record<'south' | 'west' | 'north' | 'east', number>) {
      const positions = Array.from({length: count}, (_, index) => ({
        lat: south + ((north - south) * index) / count,
        lng: west + (east - west) * ((index * Math.SQRT2) % 1),
      }));
      map.addMarkers(positions);
      await settle();
    },
    async fly(cameras: Camera[]) {
      for (const camera of cameras) await map.drawFrame(camera);
    },
  };
}
