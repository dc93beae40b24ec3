/** What the benchmark asks of a map library. */
import type {StyleSpecification} from '@maplibre/maplibre-gl-style-spec';

export const ENGINE_NAMES = ['traffic-map', 'maplibre-gl'] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

/** The `performance.mark` that an engine sets when its map has first drawn. */
export const FIRST_FRAME_MARK = 'first-frame';

export interface Camera {
  center: {lat: number; lng: number};
  zoom: number;
  bearing: number;
  pitch: number;
}

export interface EngineMap {
  setStyle(style: StyleSpecification): void;
  addMarkers(positions: Camera['center'][]): void;
  /** Resolves when everything asked for is on screen. */
  whenIdle(): Promise<unknown>;
  /** Resolves when one frame has been drawn with this camera. */
  drawFrame(camera: Camera): Promise<unknown>;
  /** The problems that the library has reported so far. */
  errors: string[];
}

/** Downloads the library, and opens a map that fills the container. */
export type Engine = (container: HTMLElement, style: StyleSpecification, camera: Camera) => Promise<EngineMap>;
