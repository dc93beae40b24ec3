import type {Part} from '../geometry/part.ts';

export interface NamedLine {
  /** A line without one stays as it is. */
  name?: string;
  line: Part;
}

/** A chain is a tree of its links, so that joining two costs nothing however long they are. */
type Links = {line: Part} | {first: Links; second: Links};

interface Chain<Line> {
  /** The line whose place in the list the chain takes. */
  owner: Line;
  links?: Links;
  start: string;
  end: string;
}

/** Joins lines of one name where one ends and the next begins, so that a street made of many blocks can hold its label. */
export function mergeLines<Line extends NamedLine>(lines: Line[]): Line[] {
  const chains: Chain<Line>[] = [];
  const byStart = new Map<string, Chain<Line>>();
  const byEnd = new Map<string, Chain<Line>>();

  for (const owner of lines) {
    const {name, line} = owner;
    if (name === undefined) {
      chains.push({owner, links: {line}, start: '', end: ''});
      continue;
    }
    const start = `${line[0]} ${line[1]} ${name}`;
    const end = `${line[line.length - 2]} ${line[line.length - 1]} ${name}`;
    const before = byEnd.get(start);
    const after = byStart.get(end) === before ? undefined : byStart.get(end);
    let links: Links = {line};
    if (before?.links) {
      links = {first: before.links, second: links};
      before.links = undefined;
      byEnd.delete(start);
    }
    if (after?.links) {
      links = {first: links, second: after.links};
      after.links = undefined;
      byStart.delete(end);
    }
    const chain = before ?? after ?? {owner, start, end};
    if (!before && !after) chains.push(chain);
    chain.links = links;
    chain.start = before?.start ?? start;
    chain.end = after?.end ?? end;
    if (!before) byStart.set(start, chain);
    byEnd.set(chain.end, chain);
  }
  return chains.flatMap(({owner, links}) => (!links ? [] : 'line' in links ? owner : {...owner, line: flatten(links)}));
}

function flatten(links: Links): Part {
  const parts: Part[] = [];
  const pending = [links];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ('line' in next) parts.push(parts.length === 0 ? next.line : next.line.slice(2));
    else pending.push(next.second, next.first);
  }
  return parts.flat();
}
