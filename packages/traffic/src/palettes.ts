import type {Magnitude} from './incidents/incident.ts';

export type Shade = [fill: string, casing: string];

/** `unknown` is for a road whose speed the tile leaves out. */
export const FLOW_LEVELS = ['free', 'slow', 'queuing', 'stopped', 'closed', 'unknown'] as const;
export type FlowLevel = (typeof FLOW_LEVELS)[number];

export interface Palette {
  flow: Record<FlowLevel, Shade>;
  /** The lines of incidents. */
  tubes: Record<Magnitude, Shade>;
  /** Their icons, which are light enough for a black symbol. */
  badges: Record<Magnitude, string>;
  pin: string;
}

export const PALETTE_NAMES = ['light', 'dark', 'color-blind'] as const;
export type PaletteName = (typeof PALETTE_NAMES)[number];

const BADGES = {unknown: '#DCE4E8', minor: '#FFD23F', moderate: '#FF9440', major: '#FF5A4D', undefined: '#FFFFFF'};
const PIN = '#1F5FE0';

function palette(flow: Palette['flow'], closure: Shade, badges = BADGES): Palette {
  const tubes = {
    unknown: flow.unknown,
    minor: flow.slow,
    moderate: flow.queuing,
    major: flow.stopped,
    undefined: closure,
  };
  return {flow, tubes, badges, pin: PIN};
}

/** Light and dark have the colours of TomTom's own Orbis tiles. The third needs no telling of red from green. */
export const PALETTES: Record<PaletteName, Palette> = {
  light: palette(
    {
      free: ['#2AE57B', '#319B51'],
      slow: ['#FFC105', '#FF6F00'],
      queuing: ['#FB2D09', '#BC0A01'],
      stopped: ['#AD0000', '#570000'],
      closed: ['#EFF4F6', '#B30000'],
      unknown: ['#E0E8EB', '#7F8D9F'],
    },
    ['#E0E8EB', '#AD0000'],
  ),
  dark: palette(
    {
      free: ['#149F67', '#194D31'],
      slow: ['#DB9200', '#8A3C00'],
      queuing: ['#CE2203', '#7E0801'],
      stopped: ['#74062B', '#3D0014'],
      closed: ['#C6D0D2', '#B30000'],
      unknown: ['#A9B0B2', '#2F343C'],
    },
    ['#C6D0D2', '#830101'],
  ),
  'color-blind': palette(
    {
      free: ['#56A9F0', '#1F64A8'],
      slow: ['#FFE566', '#A88A00'],
      queuing: ['#D95F02', '#7A3300'],
      stopped: ['#3B0A45', '#C9A3D4'],
      closed: ['#FFFFFF', '#111111'],
      unknown: ['#E0E8EB', '#7F8D9F'],
    },
    ['#FFFFFF', '#111111'],
    {...BADGES, minor: '#FFE566', moderate: '#F08A24', major: '#B57EDC'},
  ),
};

/** For traffic that is too old to be trusted. Darker still means slower. */
export const GREYS = palette(
  {
    free: ['#C4C4C4', '#999999'],
    slow: ['#A3A3A3', '#808080'],
    queuing: ['#808080', '#5E5E5E'],
    stopped: ['#575757', '#3D3D3D'],
    closed: ['#E6E6E6', '#666666'],
    unknown: ['#D9D9D9', '#999999'],
  },
  ['#E6E6E6', '#666666'],
  {unknown: '#D9D9D9', minor: '#C4C4C4', moderate: '#B0B0B0', major: '#9C9C9C', undefined: '#E6E6E6'},
);
