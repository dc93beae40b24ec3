/** Quantities as a driver of the locale reads them. */
import {FOOT_METERS, MILE_METERS, usesMiles} from '../../controls/scale-bar.ts';

function inUnit(value: number, unit: string, locale: string, maximumFractionDigits = 0): string {
  return value.toLocaleString(locale, {style: 'unit', unit, maximumFractionDigits});
}

export function formatDelay(seconds: number, locale: string): string {
  if (seconds < 60) return inUnit(seconds, 'second', locale);
  const minutes = Math.round(seconds / 60);
  const hours = minutes >= 60 ? [inUnit(Math.floor(minutes / 60), 'hour', locale)] : [];
  return [...hours, ...(minutes % 60 > 0 ? [inUnit(minutes % 60, 'minute', locale)] : [])].join(' ');
}

export function formatLength(meters: number, locale: string): string {
  if (!usesMiles(locale))
    return meters < 1000 ? inUnit(meters, 'meter', locale) : inUnit(meters / 1000, 'kilometer', locale, 1);
  const miles = meters / MILE_METERS;
  return miles < 0.1 ? inUnit(meters / FOOT_METERS, 'foot', locale) : inUnit(miles, 'mile', locale, 1);
}

export function formatSpeed(kmh: number, locale: string): string {
  return usesMiles(locale)
    ? inUnit((kmh * 1000) / MILE_METERS, 'mile-per-hour', locale)
    : inUnit(kmh, 'kilometer-per-hour', locale);
}

/** In the viewer's time zone, with the date unless that is today. */
export function formatTime(iso: string, locale: string): string | undefined {
  const time = new Date(iso);
  if (Number.isNaN(time.getTime())) return undefined;
  const isToday = time.toDateString() === new Date().toDateString();
  return time.toLocaleString(locale, {dateStyle: isToday ? undefined : 'medium', timeStyle: 'short'});
}

export function formatAge(ms: number, locale: string): string {
  const units = [
    ['day', 86_400_000],
    ['hour', 3_600_000],
    ['minute', 60_000],
  ] as const;
  const [unit, unitMs] = units.find(([, each]) => ms >= each) ?? (['second', 1000] as const);
  return new Intl.RelativeTimeFormat(locale).format(-Math.floor(ms / unitMs), unit);
}
