import {EXTENT} from '@traffic-map/geo/tile-id';
import {groupBy} from '@traffic-map/io/group-by';
import {boundsOf, grown, overlaps, type Rect} from '@traffic-map/tiles/geometry/part';
import type {Candidate} from './layer-labels.ts';

/** Pieces that end exactly on a border may miss each other by rounding. */
const SLACK_UNITS = 2;

interface Piece {
  candidate: Candidate;
  /** In Mercator units. */
  bounds: Rect;
}

/** Takes pieces of different tiles that meet and have the same label for one feature. Ids may be absent, or differ by tile. */
export function joinCutFeatures(candidates: Candidate[]) {
  const cut = candidates.flatMap((candidate): Piece | [] => {
    const {cutPiece} = candidate.label;
    return cutPiece ? {candidate, bounds: inWorld(grown(cutPiece, SLACK_UNITS), candidate)} : [];
  });
  for (const pieces of groupBy(cut, ({candidate}) => candidate.label.shape.name).values()) {
    const unjoined = new Set(pieces);
    for (const first of unjoined) {
      const feature = new Set([first]);
      for (const piece of feature) {
        unjoined.delete(piece);
        piece.candidate.cutFeature = first;
        for (const other of unjoined) {
          if (other.candidate.tile !== piece.candidate.tile && overlaps(other.bounds, piece.bounds)) feature.add(other);
        }
      }
    }
  }
}

function inWorld({left, top, right, bottom}: Rect, {tile}: Candidate): Rect {
  const {z, x, y, wrap} = tile.shown.placed;
  const corner = (across: number, down: number) => [
    (x + across / EXTENT) / 2 ** z + wrap,
    (y + down / EXTENT) / 2 ** z,
  ];
  return boundsOf([corner(left, top), corner(right, bottom)]);
}
