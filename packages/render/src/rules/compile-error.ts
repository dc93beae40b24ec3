import type {DrawStyle} from '@traffic-map/style/rules/rule-plan';
import {withAuthorNames} from './author-code.ts';

const FIRST_ERROR = /ERROR: (\d+):(\d+): *([^\n]*)/;

/** Says which block of which style a compiler's log is about. Blocks are numbered from 1 in the program's text. */
export function describeCompileError(log: string, {name, base, blocks}: DrawStyle): string {
  const [, number, line, cause = log.replace(/^[^:]*: /, '')] = FIRST_ERROR.exec(log) ?? [];
  const block = blocks[Number(number) - 1];
  const said = withAuthorNames(cause).replaceAll('\0', '').trim();
  const outcome = `It is drawn as plain ${base}.`;
  if (!block) return `Style "${name}": its shader does not compile: ${said}. ${outcome}`;
  const lines = block.code.trimEnd().split(/\r\n?|\n/);
  const at = Math.min(Number(line), lines.length);
  const place = `the ${block.name} block${block.style === name ? '' : ` of "${block.style}"`}, line ${at}`;
  const hint = Number(line) > lines.length ? ' Is a semicolon or a brace missing at the end?' : '';
  return `Style "${name}": ${place}: ${said} (in "${lines[at - 1]?.trim().slice(0, 100)}").${hint} ${outcome}`;
}
