import type {Part} from '../geometry/part.ts';

export interface NamedLine {
  name: string;
  line: Part;
}

/** Joins lines of one name where one ends and the next begins, so that a street made of many blocks can hold its label. */
export function mergeLines<Line extends NamedLine>(lines: Line[]): Line[] {
  const pointName = ({name, line}: Line, at: number) => `${line.at(at)} ${line.at(at + 1)} ${name}`;
  const startingAt = new Map<string, Line[]>();
  for (const line of lines.toReversed()) {
    const key = pointName(line, 0);
    startingAt
      .set(key, startingAt.get(key) ?? [])
      .get(key)
      ?.push(line);
  }
  const next = new Map<Line, Line>();
  for (const line of lines) {
    const follower = startingAt.get(pointName(line, -2))?.pop();
    if (follower) next.set(line, follower);
  }

  const followers = new Set(next.values());
  const chains = new Map<Line, Part>();
  const used = new Set<Line>();
  // What is left after the open chains are closed loops, which may start anywhere.
  for (const head of [...lines.filter(line => !followers.has(line)), ...followers]) {
    if (used.has(head)) continue;
    const links = [];
    for (let link: Line | undefined = head; link && !used.has(link); link = next.get(link)) {
      used.add(link);
      links.push(link === head ? link.line : link.line.slice(2));
    }
    chains.set(head, links.length > 1 ? links.flat() : head.line);
  }
  return lines.flatMap(head => {
    const line = chains.get(head);
    return line ? {...head, line} : [];
  });
}
