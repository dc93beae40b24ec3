import type {Category} from './incident.ts';

/** SVG paths on a square of 24 units. `strokes` are drawn 1.7 wide with round ends; `fills` are filled even-odd. */
export interface IconSymbol {
  strokes?: string;
  fills?: string;
}

export const SYMBOL_UNITS = 24;
export const STROKE_UNITS = 1.7;

const wave = (y: number) => `M6.5 ${y}q1.4-1.7 2.75 0t2.75 0 2.75 0 2.75 0`;

export const SYMBOLS: Record<Category, IconSymbol> = {
  unknown: {strokes: 'M9.4 9.6a2.6 2.6 0 1 1 3.9 2.3c-.9.5-1.3 1-1.3 1.9M12 17v.1'},
  accident: {
    fills: 'M12 4.6l1.5 4.2 4.3-1.9-2 4.1 3.8 2.2-4.4.7.6 4.6-3.6-3-3.3 3.3.1-4.6-4.6-.8 3.9-2.4-2-4 4.1 1.6z',
  },
  fog: {strokes: 'M8 8.3h9M6 12h7.5m3 0H18M7 15.7h9'},
  dangerousConditions: {fills: 'M10.4 5.8h3.2l-.6 8.4h-2zM12 15.4a1.5 1.5 0 1 0 .01 0z'},
  rain: {
    fills: 'M8.3 13a2.6 2.6 0 0 1 0-5.2 3.8 3.8 0 0 1 7.3.3 2.45 2.45 0 0 1 .2 4.9z',
    strokes: 'M9 15.2l-.8 2M12.5 15.2l-.8 2M16 15.2l-.8 2',
  },
  ice: {strokes: 'M12 5.8v12.4M6.6 8.9l10.8 6.2M6.6 15.1l10.8-6.2M10.4 6.4L12 8l1.6-1.6M10.4 17.6L12 16l1.6 1.6'},
  jam: {
    fills: 'M6.6 18v-4.6l1.5-3.4h7.8l1.5 3.4V18h-2.2v-1.3H8.8V18zM9.1 11.3l-.8 1.9h7.4l-.8-1.9z',
    strokes: 'M9 8h6M10.2 5.4h3.6',
  },
  laneClosed: {strokes: 'M8.8 18V6M15.6 18v-4.4l-2.4-3.4V6'},
  roadClosed: {fills: 'M5.5 10.2h13v3.6h-13z'},
  roadWorks: {fills: 'M10.9 5.3h2.2l1.2 4.2H9.7zM9.3 11h5.4l.6 2H8.7zM8.3 14.4h7.4l.4 1.4h1.8v1.7H6.1v-1.7h1.8z'},
  wind: {strokes: 'M6 10.2h7.3a2 2 0 1 0-2-2.3M6 13.6h9.6a2 2 0 1 1-2 2.3'},
  flooding: {strokes: [8.4, 12, 15.6].map(wave).join('')},
  detour: {strokes: 'M8.3 17.5v-4.7a3 3 0 0 1 3-3h5.2M14 6.8l3 3-3 3'},
  brokenDownVehicle: {
    fills:
      'M15.6 6.1a3.8 3.8 0 0 0-4.9 4.8L6.4 15.2a1.65 1.65 0 0 0 2.4 2.4l4.3-4.3a3.8 3.8 0 0 0 4.8-4.9l-2.4 2.3-1.8-.4-.4-1.8z',
  },
};

/** Points north, and is turned to the heading. */
export const HEADING_SYMBOL: IconSymbol = {fills: 'M12 4.5l6 13-6-3-6 3z'};
export const END_SYMBOL: IconSymbol = {fills: 'M8.5 8.5h7v7h-7z'};
