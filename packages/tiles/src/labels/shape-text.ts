import {VariableAnchorOffsetCollection} from '@maplibre/maplibre-gl-style-spec';
import {RADIANS} from '@traffic-map/geo/mercator';
import {cached} from '@traffic-map/io/cached';
import {isStringList} from '@traffic-map/io/json';
import {asNumbers, asText} from '@traffic-map/style/value';
import {alignmentOf} from './alignment.ts';
import {EM, type LabelText, type TextBlock} from './label.ts';
import type {LabelLayout} from './label-layout.ts';
import {type LabelAssets, setText} from './text-block.ts';
import type {Pieces} from './text-pieces.ts';

/** A line's box has this much air above and below its letters, which a radial offset does not count. */
const LINE_AIR = 7;

/** An anchor, and the text's offset from it. */
type Stance = [anchor: string, x: number, y: number];

export function shapeText(pieces: Pieces, layout: LabelLayout, assets: LabelAssets): LabelText | undefined {
  const sizes = layout.sizes('text-size');
  const isPoint = layout.text('symbol-placement') === 'point';
  const blocks = new Map<number, TextBlock | undefined>();
  const variable = isPoint ? variableStances(layout) : [];
  const margin = variable.length > 0 ? (2 * layout.number('text-padding') * EM) / (sizes[1] || EM) : 0;

  const positions = (variable.length > 0 ? variable : [fixedStance(layout)]).flatMap(([anchor, x, y]) => {
    const alignment = alignmentOf(anchor);
    const written = layout.text('text-justify');
    const justify = written === 'auto' ? alignment.x : alignmentOf(written).x;
    const block = cached(blocks, justify, () =>
      setText(
        pieces,
        {
          maxWidth: isPoint ? layout.number('text-max-width') * EM : Infinity,
          lineHeight: layout.number('text-line-height') * EM,
          letterSpacing: layout.number('text-letter-spacing') * EM,
          justify,
          imageScale: EM / (sizes[1] || EM),
        },
        assets,
      ),
    );
    if (!block) return [];
    const shiftX = x + (0.5 - alignment.x) * (2 * block.box.right + margin);
    return {block, shiftX, shiftY: y + (0.5 - alignment.y) * (2 * block.box.bottom + margin)};
  });
  return positions.length > 0 ? {positions, sizes, radians: layout.number('text-rotate') * RADIANS} : undefined;
}

function fixedStance(layout: LabelLayout): Stance {
  const anchor = layout.text('text-anchor');
  const radius = layout.number('text-radial-offset');
  const [x, y] = layout.numbers('text-offset');
  return radius ? radially(anchor, radius) : [anchor, x * EM, y * EM];
}

function variableStances(layout: LabelLayout): Stance[] {
  const paired = layout.get('text-variable-anchor-offset');
  if (paired instanceof VariableAnchorOffsetCollection) {
    return paired.values.flatMap((item, index): Stance[] => {
      if (index % 2 === 1) return [];
      const [x, y] = asNumbers(paired.values[index + 1]);
      return [[asText(item), x * EM, y * EM - outward(asText(item)).y * LINE_AIR]];
    });
  }
  const anchors = layout.get('text-variable-anchor');
  const radius = layout.number('text-radial-offset');
  const [x, y] = layout.numbers('text-offset').map(Math.abs);
  return isStringList(anchors)
    ? anchors.map(anchor => (radius ? radially(anchor, radius) : awayFrom(anchor, x, y)))
    : [];
}

function radially(anchor: string, ems: number): Stance {
  const each = Math.max(0, ems) * (anchor.includes('-') ? Math.SQRT1_2 : 1);
  return awayFrom(anchor, each, each);
}

function awayFrom(anchor: string, emsX: number, emsY: number): Stance {
  const {x, y} = outward(anchor);
  return [anchor, x * emsX * EM, y * (emsY * EM - LINE_AIR)];
}

/** The direction in which text with this anchor lies from its point. */
function outward(anchor: string) {
  const {x, y} = alignmentOf(anchor);
  return {x: 1 - 2 * x, y: 1 - 2 * y};
}
