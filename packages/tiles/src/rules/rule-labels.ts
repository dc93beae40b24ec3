/** Builds the points and texts of a rule as labels, which the one label engine then places. */
import {RADIANS} from '@traffic-map/geo/mercator';
import {UNITS_PER_PIXEL} from '@traffic-map/geo/tile-id';
import {drawingOf} from '@traffic-map/style/rules/drawing';
import {ANYTHING, NUMBER} from '@traffic-map/style/rules/parameter-types';
import {readParameter, subjectOf} from '@traffic-map/style/rules/read-parameter';
import type {RuleSlot} from '@traffic-map/style/rules/rule-plan';
import {POINT} from '../data/tile-feature.ts';
import {shifted} from '../geometry/offset-line.ts';
import {withoutRepeats} from '../geometry/part.ts';
import {TILE_RECT} from '../geometry/slice.ts';
import type {BuiltLabels} from '../labels/build-labels.ts';
import type {Label} from '../labels/label.ts';
import {LabelList} from '../labels/label-list.ts';
import {LineSpots} from '../labels/line-spots.ts';
import {pointSpots} from '../labels/point-spots.ts';
import type {LabelAssets} from '../labels/text-block.ts';
import {prepareTexts} from '../labels/text-pieces.ts';
import type {Selection} from '../selection.ts';
import {type Content, contentsOf, shapeOf, TEXT_REPEAT_PIXELS} from './rule-content.ts';
import {rulePointSpots} from './rule-spots.ts';
import {fontPixelsOf} from './rule-text.ts';

const USUAL_SPACING_PIXELS = 80;
const SHARPEST_BEND_RADIANS = 45 * RADIANS;
/** The middle of a text beside a line lies this many times its size from it. */
const SIDE_EMS = 0.75;

interface Item {
  row: number;
  content: Content;
}

export async function buildLabels(selection: Selection, assets: LabelAssets): Promise<BuiltLabels> {
  const {features, slice, layer, scope} = selection;
  const slot = layer.rule;
  if (!slot) return {labels: [], missingImages: []};
  const contentsAt = selection.byClass([layer.layout['text-size']], feature => {
    const subject = subjectOf(slot, scope, feature);
    const drawing = drawingOf(slot, subject);
    return drawing ? contentsOf(drawing, subject, slot, assets) : [];
  });
  const isAlongLines = slot.role === 'line-text';
  const items = features.flatMap((feature, row) =>
    isAlongLines || slice.shows(feature.bounds) ? contentsAt(row).map(content => ({row, content})) : [],
  );
  const contents = [...new Set(items.map(({content}) => content))];
  const texts = await prepareTexts(
    contents.map(({pieces}) => pieces),
    assets.glyphs,
  );
  contents.forEach((content, index) => (content.shape = shapeOf(content, texts[index], slot, assets)));

  const labels = (isAlongLines ? labelsAlongLines : labelsAtPoints)(items, selection, slot);
  const missingImages = contents.flatMap(({image}) => (image && !assets.images.has(image) ? image : []));
  return {labels, missingImages: [...new Set(missingImages)]};
}

function labelsAlongLines(items: Item[], selection: Selection, {zoomShift}: RuleSlot): Label[] {
  const {features, slice} = selection;
  // A tile that is drawn smaller than usual needs more of its own pixels for the same text.
  const tileScale = 2 ** zoomShift;
  const spots = new LineSpots(slice, (TEXT_REPEAT_PIXELS / 2) * tileScale);
  const lines = items.flatMap(({row, content}) =>
    features[row].parts.map(line => ({row, content, line, name: `${content.side} ${content.text}`})),
  );
  const list = new LabelList(selection);
  for (const {row, content, line} of spots.joinNear(lines)) {
    const {shape, side, sortKey} = content;
    if (!shape) continue;
    const fontPixels = fontPixelsOf(content.textParameters, content.subject) * tileScale;
    const offset = (side * SIDE_EMS * fontPixels * UNITS_PER_PIXEL) / slice.scale;
    const path = side === 0 ? line : shifted(withoutRepeats(line), offset, false);
    list.add(spots.spaced(path, shape, {fontPixels, mostRadians: SHARPEST_BEND_RADIANS}), {shape, row, sortKey});
  }
  return list.labels;
}

function labelsAtPoints(items: Item[], selection: Selection, {role, zoomShift}: RuleSlot): Label[] {
  const {features, slice} = selection;
  const unitsPerPixel = (2 ** zoomShift * UNITS_PER_PIXEL) / slice.scale;
  const list = new LabelList(selection);
  for (const {row, content} of items) {
    const {shape, sortKey, parameters, subject} = content;
    if (!shape) continue;
    const {left = 0, top = 0, right = 0, bottom = 0} = shape.icon?.box ?? {};
    const read = (key: string) => readParameter(parameters[key], NUMBER, subject);
    const spots =
      role === 'text' || features[row].type === POINT
        ? pointSpots(features[row])
        : rulePointSpots(features[row], {
            placement: readParameter(parameters.placement, ANYTHING, subject),
            spacing: Math.max(1, read('placement_spacing') ?? USUAL_SPACING_PIXELS) * unitsPerPixel,
            shortest: (read('placement_min_length_ratio') ?? 1) * Math.max(right - left, bottom - top) * unitsPerPixel,
            area: slice.toData(TILE_RECT),
          });
    list.add(spots, {shape, row, sortKey});
  }
  return list.labels;
}
