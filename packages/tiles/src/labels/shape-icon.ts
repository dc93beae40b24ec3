import {Padding} from '@maplibre/maplibre-gl-style-spec';
import {clamp, RADIANS} from '@traffic-map/geo/mercator';
import {alignmentOf} from './alignment.ts';
import {EM, type IconQuad, type ImageMetrics, type LabelIcon, type LabelText, type Stretch} from './label.ts';
import type {LabelLayout} from './label-layout.ts';

/** An edge of an icon's pieces along one axis: in the image, scaling with the icon, and not scaling. */
interface Cut {
  source: number;
  scaled: number;
  fixed: number;
}

interface Axis {
  pixels: number;
  stretches?: Stretch[];
  /** The part of the image that `target` is for. */
  content: Stretch;
  target: Stretch;
}

export function shapeIcon(
  name: string,
  image: ImageMetrics,
  layout: LabelLayout,
  text: LabelText | undefined,
): LabelIcon {
  const fit = text ? layout.text('icon-text-fit') : 'none';
  const [columns, rows] = axesOf(image, layout, fit === 'none' ? undefined : text).map(axis =>
    cutsOf(axis, image.pixelRatio),
  );
  const quads = rows.slice(1).flatMap((bottom, row) =>
    columns.slice(1).map((right, column): IconQuad => {
      const rect = (part: keyof Cut) => ({
        left: columns[column][part],
        top: rows[row][part],
        right: right[part],
        bottom: bottom[part],
      });
      return Object.assign(rect('scaled'), {fixed: rect('fixed'), source: rect('source')});
    }),
  );
  // The clear pixel around the image stretches with it, and takes no room.
  const edge = (cuts: Cut[], at: 0 | -1) => {
    const [outer, inner] = at === 0 ? cuts : cuts.toReversed();
    const start = outer.scaled + outer.fixed;
    return start + (inner.scaled + inner.fixed - start) / Math.abs(inner.source - outer.source);
  };
  const padding = layout.get('icon-padding');
  return {
    image: name,
    quads,
    box: {left: edge(columns, 0), top: edge(rows, 0), right: edge(columns, -1), bottom: edge(rows, -1)},
    sizes: layout.sizes('icon-size'),
    radians: layout.number('icon-rotate') * RADIANS,
    padding: padding instanceof Padding ? padding.values : [2, 2, 2, 2],
    rotationAlignment: layout.text('icon-rotation-alignment'),
    followsText: fit !== 'none',
  };
}

function axesOf(image: ImageMetrics, layout: LabelLayout, fitted: LabelText | undefined): Axis[] {
  const offset = layout.numbers('icon-offset');
  const alignment = alignmentOf(layout.text('icon-anchor'));
  const [top, right, bottom, left] = layout.numbers('icon-text-fit-padding');
  const fit = layout.text('icon-text-fit');
  return [0, 1].map((axis): Axis => {
    const isAcross = axis === 0;
    const pixels = isAcross ? image.width : image.height;
    const size = pixels / image.pixelRatio;
    const natural = (start: number): Axis => ({pixels, content: [0, pixels], target: [start, start + size]});
    if (!fitted) return natural(offset[axis] - size * (isAcross ? alignment.x : alignment.y));

    const [{block, shiftX, shiftY}] = fitted.positions;
    const scale = fitted.sizes[1] / EM;
    const middle = offset[axis] + (isAcross ? shiftX : shiftY) * scale;
    if (fit === (isAcross ? 'height' : 'width')) return natural(middle - size / 2);
    const half = (isAcross ? block.box.right : block.box.bottom) * scale;
    return {
      pixels,
      stretches: isAcross ? image.stretchX : image.stretchY,
      content: image.content ? [image.content[axis], image.content[axis + 2]] : [0, pixels],
      target: [middle - half - (isAcross ? left : top), middle + half + (isAcross ? right : bottom)],
    };
  });
}

/** The cuts start and end one clear pixel outside the image, which gives it a soft edge. */
function cutsOf({pixels, stretches, content: [start, end], target: [from, to]}: Axis, pixelRatio: number): Cut[] {
  const stretchable = (zones: Stretch[], upTo: number) =>
    zones.reduce((sum, [low, high]) => sum + clamp(upTo, low, high) - clamp(start, low, high), 0);
  const zones: Stretch[] = stretches && stretchable(stretches, end) > 0 ? stretches : [[-1, pixels + 1]];
  const stretching = stretchable(zones, end) || 1;
  return [...new Set([-1, ...zones.flat(), pixels + 1])]
    .sort((a, b) => a - b)
    .map(source => {
      const share = stretchable(zones, source) / stretching;
      const rigid = source - start - stretchable(zones, source);
      return {
        source,
        scaled: from + share * (to - from),
        fixed: (rigid - share * (end - start - stretching)) / pixelRatio,
      };
    });
}
