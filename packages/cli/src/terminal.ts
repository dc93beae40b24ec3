import {withoutSecrets} from '@traffic-map/io/map-error';

const REDRAW_MS = 100;
const LOG_EVERY_MS = 2000;
const CLEAR_LINE = '\r\x1b[K';

/** Text from a file must not be able to steer the terminal, or to pass for another line of a log. */
export function printable(text: string): string {
  return withoutSecrets(text).replace(/\p{Cc}/gu, ' ');
}

/** Writes a line to standard error. */
export function say(line: string) {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${printable(line)}\n`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** One line that is redrawn on a terminal, and repeated now and then in a log. */
export class Progress {
  #shownAt = performance.now();

  show(text: string) {
    const {isTTY} = process.stderr;
    if (performance.now() - this.#shownAt < (isTTY ? REDRAW_MS : LOG_EVERY_MS)) return;
    this.#shownAt = performance.now();
    process.stderr.write(isTTY ? CLEAR_LINE + text : `${text}\n`);
  }
}
