import {asNumber, asText} from '@traffic-map/style/value';
import {POINT, POLYGON} from '../data/tile-feature.ts';
import {type Part, withoutRepeats} from '../geometry/part.ts';
import type {Selection} from '../selection.ts';
import {LINE_LAYOUT, MEASURED_LINE_LAYOUT} from './layouts.ts';
import {LineStroker, type Stroke} from './line-stroker.ts';
import {type Mesh, MeshBuilder} from './mesh.ts';

const STROKE_PROPERTIES = ['line-cap', 'line-join', 'line-miter-limit', 'line-round-limit'];

/** `openRing` gives the pieces of a ring that is not drawn whole. */
export function buildLineMesh(
  selection: Selection,
  openRing?: (ring: Part, row: number) => Part[] | undefined,
): Mesh | undefined {
  const {features, slice, layer} = selection;
  const mesh = new MeshBuilder(features.some(feature => feature.span) ? MEASURED_LINE_LAYOUT : LINE_LAYOUT);
  const stroker = new LineStroker(mesh, slice.padded);
  const strokeAt = selection.byClass(
    STROKE_PROPERTIES.map(name => layer.layout[name]),
    (feature): Stroke => ({
      cap: asText(selection.layout('line-cap', feature)),
      join: asText(selection.layout('line-join', feature)),
      miterLimit: asNumber(selection.layout('line-miter-limit', feature)),
      roundLimit: asNumber(selection.layout('line-round-limit', feature)),
    }),
  );

  features.forEach(({type, parts, span, wholeLength}, row) => {
    if (type === POINT) return;
    const line = {
      row,
      stroke: strokeAt(row),
      isRing: type === POLYGON,
      span,
      wholeLength: wholeLength && wholeLength * slice.scale,
    };
    for (const part of parts) {
      const pieces = line.isRing ? openRing?.(part, row) : undefined;
      if (!pieces) stroker.add(withoutRepeats(slice.outline(part)), line);
      else for (const piece of pieces) stroker.add(withoutRepeats(slice.outline(piece)), {...line, isRing: false});
    }
  });
  return mesh.finish();
}
