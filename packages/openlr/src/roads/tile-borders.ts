import {connect, type Edge, type GraphNode} from './graph.ts';
import {eastward} from './plane.ts';

/** In tiles. Each tile rounds and simplifies a road on its own, so the two ends differ, most at a shallow angle. */
const SAME_POINT = 1.5 / 4096;
const WIDEST_STEP = 4 / 4096;
const LONGEST_SLIDE = 48 / 4096;

interface CutEnd {
  node: GraphNode;
  edge: Edge;
  tile: string;
  /** The unit vector in which the road leaves its tile. */
  dx: number;
  dy: number;
}

/** Joins the roads that were cut at tile borders. The result does not depend on the order in which tiles arrive. */
export class TileBorders {
  #cells = new Map<string, CutEnd[]>();
  #cellsAcross: number;

  constructor(readonly tilesAcross: number) {
    this.#cellsAcross = Math.floor(tilesAcross / LONGEST_SLIDE);
  }

  add(tile: string, edge: Edge, node: GraphNode) {
    const {line} = edge;
    const [tip, inner] = node === edge.from ? [0, 2] : [line.length - 2, line.length - 4];
    const [dx, dy] = [line[tip] - line[inner], line[tip + 1] - line[inner + 1]];
    const end = {node, edge, tile, dx: dx / Math.hypot(dx, dy), dy: dy / Math.hypot(dx, dy)};
    for (let around = 0; around < 9; around++) {
      for (const other of this.#cells.get(this.#cell(node, (around % 3) - 1, Math.floor(around / 3) - 1)) ?? []) {
        if (other.tile !== tile && this.#continues(end, other)) join(end, other);
      }
    }
    const cell = this.#cell(node, 0, 0);
    this.#cells.set(cell, [...(this.#cells.get(cell) ?? []), end]);
  }

  #cell({x, y}: GraphNode, right: number, down: number): string {
    const across = this.#cellsAcross;
    return `${(Math.floor(x * across) + right + across) % across} ${Math.floor(y * across) + down}`;
  }

  #continues(a: CutEnd, b: CutEnd): boolean {
    const dx = eastward(a.node.x, b.node.x) * this.tilesAcross;
    const dy = (b.node.y - a.node.y) * this.tilesAcross;
    const gap = Math.hypot(dx, dy);
    const sameLevel = a.edge.kind.level === b.edge.kind.level;
    const inLine = a.dx * b.dx + a.dy * b.dy < -0.9;
    if (gap <= SAME_POINT) return sameLevel || inLine;
    if (gap <= WIDEST_STEP) return sameLevel;
    const sideways = Math.min(Math.abs(dx * a.dy - dy * a.dx), Math.abs(dx * b.dy - dy * b.dx));
    return (
      sameLevel && inLine && a.edge.kind.frc === b.edge.kind.frc && gap <= LONGEST_SLIDE && sideways <= WIDEST_STEP
    );
  }
}

function join({node: from, edge}: CutEnd, {node: to}: CutEnd) {
  if (from.outgoing.some(each => each.to === to)) return;
  connect(from, to, [from.x, from.y, from.x + eastward(from.x, to.x), to.y], {...edge.kind, direction: 'both'});
}
