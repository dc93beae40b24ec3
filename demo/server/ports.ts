const DEFAULT_PORT = 8080;
const ATTEMPTS = 10;
const ANY_PORT = 0;
const LAST_PORT = 65_535;

/** The ports to try in turn: only the one that was asked for, else the default and then others. */
export function portsToTry(asked?: string): number[] {
  if (!asked) return [...Array.from({length: ATTEMPTS}, (_, index) => DEFAULT_PORT + index), ANY_PORT];
  if (/^\d+$/.test(asked) && Number(asked) <= LAST_PORT) return [Number(asked)];
  throw new Error(`PORT="${asked}": a port is a whole number from 0 to ${LAST_PORT}.`);
}
