export type Shade = [fill: string, casing: string];

export interface Palette {
  closed: Shade;
  /** For a road whose speed the tile leaves out. */
  unknown: Shade;
  /** From standstill to free flow, parted by `SPEED_BREAKS`. */
  speeds: [Shade, Shade, Shade, Shade];
}

/** Shares of the free-flow speed. */
export const SPEED_BREAKS = [0.15, 0.35, 0.75];

export const PALETTE_NAMES = ['light', 'dark'] as const;
export type PaletteName = (typeof PALETTE_NAMES)[number];

/** The colours of TomTom's own Orbis flow tiles. */
export const PALETTES: Record<PaletteName, Palette> = {
  light: {
    closed: ['#EFF4F6', '#B30000'],
    unknown: ['#E0E8EB', '#7F8D9F'],
    speeds: [
      ['#AD0000', '#570000'],
      ['#FB2D09', '#BC0A01'],
      ['#FFC105', '#FF6F00'],
      ['#2AE57B', '#319B51'],
    ],
  },
  dark: {
    closed: ['#C6D0D2', '#B30000'],
    unknown: ['#A9B0B2', '#2F343C'],
    speeds: [
      ['#74062B', '#3D0014'],
      ['#CE2203', '#7E0801'],
      ['#DB9200', '#8A3C00'],
      ['#149F67', '#194D31'],
    ],
  },
};
