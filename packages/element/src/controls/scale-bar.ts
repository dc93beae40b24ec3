const LONGEST_PIXELS = 100;
export const FOOT_METERS = 0.3048;
export const MILE_METERS = 1609.344;
/** Where road signs give miles. */
const MILE_REGIONS = /-(US|GB|LR|MM)\b/;

export interface ScaleBar {
  pixels: number;
  length: number;
  /** As `Intl.NumberFormat` names it. */
  unit: 'meter' | 'kilometer' | 'foot' | 'mile';
}

/** The longest round distance that fits. Miles are used only where the locale names a region that has them. */
export function scaleBar(pixelsPerMeter: number, locale = ''): ScaleBar {
  const mostMeters = LONGEST_PIXELS / pixelsPerMeter;
  const [unit, unitMeters] = unitFor(mostMeters, usesMiles(locale));
  const most = mostMeters / unitMeters;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = power * ([5, 2].find(digit => digit * power <= most) ?? 1);
  return {pixels: Math.round(length * unitMeters * pixelsPerMeter), length, unit};
}

export function usesMiles(locale: string): boolean {
  return MILE_REGIONS.test(locale);
}

function unitFor(meters: number, inMiles: boolean): [ScaleBar['unit'], meters: number] {
  if (inMiles) return meters < MILE_METERS ? ['foot', FOOT_METERS] : ['mile', MILE_METERS];
  return meters < 1000 ? ['meter', 1] : ['kilometer', 1000];
}
