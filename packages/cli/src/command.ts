import {parseArgs, type ParseArgsConfig} from 'node:util';
import {messageOf} from '@traffic-map/io/map-error';

export interface Command {
  help: string;
  /** Gives the exit code. */
  run(args: string[]): Promise<number>;
}

/** The command line itself is wrong. */
export class UsageError extends Error {}

export function readArguments<const Options extends ParseArgsConfig['options']>(args: string[], options: Options) {
  try {
    return parseArgs({args, options, allowPositionals: true});
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/\. To specify a positional.*/s, ''));
  }
}

export function onlyOne(what: string, given: (string | undefined)[]): string {
  if (given.length !== 1 || !given[0]) throw new UsageError(`give exactly one ${what}`);
  return given[0];
}

export function numberOption(
  name: string,
  text: string,
  low: number,
  high: number,
  step: 'whole' | 'any' = 'whole',
): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= low && value <= high && (step === 'any' || Number.isInteger(value))) return value;
  throw new UsageError(
    `--${name} takes a ${step === 'whole' ? 'whole ' : ''}number from ${low} to ${high}, not "${text}"`,
  );
}
