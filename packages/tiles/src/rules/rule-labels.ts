/** Builds the points and texts of a rule as labels, which the one label engine then places. */
import {EXTENT, TILE_PIXELS} from '@traffic-map/geo/tile-id';
import {isObject, type JsonObject} from '@traffic-map/io/json';
import {type Drawing, drawingOf} from '@traffic-map/style/rules/drawing';
import type {Subject} from '@traffic-map/style/rules/dynamic-values';
import {ANYTHING, FLAG, NUMBER, PAIR} from '@traffic-map/style/rules/parameter-types';
import {membersOf, readParameter, subjectOf} from '@traffic-map/style/rules/read-parameter';
import type {RuleSlot} from '@traffic-map/style/rules/rule-plan';
import {POINT} from '../data/tile-feature.ts';
import {shifted} from '../geometry/offset-line.ts';
import {type Part, withoutRepeats} from '../geometry/part.ts';
import {TILE_RECT} from '../geometry/slice.ts';
import type {Claim, Label, LabelShape} from '../labels/label.ts';
import {LabelList} from '../labels/label-list.ts';
import {mergeLines} from '../labels/merge-lines.ts';
import {type LineLayout, LineSpots, pointSpots} from '../labels/place-anchors.ts';
import type {LabelAssets} from '../labels/text-block.ts';
import {loadOrdering, type Piece, type Pieces} from '../labels/text-pieces.ts';
import type {Selection} from '../selection.ts';
import {rulePointSpots} from './point-spots.ts';
import {imageOf, shapeRuleIcon} from './rule-icon.ts';
import {AROUND_POINT, fontPixelsOf, piecesFor, shapeRuleText, textOf} from './rule-text.ts';

const LAST_PRIORITY = 2 ** 31;
const USUAL_SPACING_PIXELS = 80;
const TEXT_REPEAT_PIXELS = 256;
const SHARPEST_BEND_DEGREES = 45;
/** The middle of a text beside a line lies this many times its size from it. */
const SIDE_EMS = 0.75;

/** What a class of features shows. Its `side` is -1 to the left of a line, and 1 to the right. */
interface Content {
  subject: Subject;
  parameters: JsonObject;
  textParameters: JsonObject;
  text: string;
  pieces: Piece[];
  image?: string;
  side: number;
  sortKey: number;
  shape?: LabelShape;
}

export async function buildLabels(
  selection: Selection,
  assets: LabelAssets,
): Promise<{labels: Label[]; missingImages: string[]}> {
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
    isAlongLines || slice.touches(feature.bounds) ? contentsAt(row).map(content => ({row, content})) : [],
  );
  const contents = [...new Set(items.map(({content}) => content))];
  const order = await loadOrdering(contents.map(({pieces}) => pieces));
  const ordered = contents.map(({pieces}) => order(pieces));
  await Promise.all(
    new Set(ordered.flatMap(({pieces}) => pieces.map(({font, text}) => assets.glyphs.need(font, text)))),
  );
  contents.forEach((content, index) => (content.shape = shapeOf(content, ordered[index], slot, assets)));

  const list = new LabelList(selection);
  const tileScale = 2 ** slot.zoomShift;
  const unitsPerPixel = (tileScale * EXTENT) / TILE_PIXELS / slice.scale;
  if (isAlongLines) {
    const spots = new LineSpots(slice, lineLayout(0, tileScale));
    const lines = items.flatMap(({row, content}) =>
      features[row].parts.map(line => ({
        row,
        content,
        line,
        name: content.side === 0 ? content.text : `${content.side} ${content.text}`,
      })),
    );
    for (const {row, content, line} of mergeLines(lines).filter(({line}) => spots.isNear(line))) {
      const {shape, side, sortKey} = content;
      const pixels = fontPixelsOf(content.textParameters, content.subject);
      const path: Part =
        side === 0 ? line : shifted(withoutRepeats(line), side * SIDE_EMS * pixels * unitsPerPixel, false);
      if (shape) list.add(spots.spaced(path, shape, lineLayout(pixels, tileScale)), {shape, row, sortKey});
    }
  } else {
    for (const {row, content} of items) {
      const {shape, sortKey, parameters, subject} = content;
      if (!shape) continue;
      const {left = 0, top = 0, right = 0, bottom = 0} = shape.icon?.box ?? {};
      const read = (key: string) => readParameter(parameters[key], NUMBER, subject);
      const spots =
        slot.role === 'text' || features[row].type === POINT
          ? pointSpots(features[row])
          : rulePointSpots(features[row], {
              placement: readParameter(parameters.placement, ANYTHING, subject),
              spacing: Math.max(1, read('placement_spacing') ?? USUAL_SPACING_PIXELS) * unitsPerPixel,
              shortest:
                (read('placement_min_length_ratio') ?? 1) * Math.max(right - left, bottom - top) * unitsPerPixel,
              area: slice.toData(TILE_RECT),
            });
      list.add(spots, {shape, row, sortKey});
    }
  }
  const missingImages = contents.flatMap(({image}) => (image && !assets.images.has(image) ? image : []));
  return {labels: list.labels, missingImages: [...new Set(missingImages)]};
}

function contentsOf({parameters}: Drawing, subject: Subject, slot: RuleSlot, assets: LabelAssets): Content[] {
  const isPoint = slot.role === 'point';
  const image = isPoint ? imageOf(parameters, subject, slot, assets.images) : undefined;
  if (isPoint && image === undefined) return [];
  const textParameters = isPoint ? membersOf(parameters.text) : parameters;
  const hasText = isObject(textParameters.font) && readParameter(textParameters.visible, FLAG, subject) !== false;
  const source = textParameters.text_source;
  const sources = isObject(source) ? (slot.role === 'line-text' ? [source.left, source.right] : []) : [source];
  const sortKey = readParameter(parameters.priority, NUMBER, subject) ?? LAST_PRIORITY;
  return (isPoint ? [sources[0]] : sources).flatMap((each, index) => {
    const text = hasText && (each || !isObject(source)) ? textOf(each, subject, slot.localNames) : '';
    if (text === '' && !isPoint) return [];
    const pieces = text === '' ? [] : piecesFor(text, textParameters, subject, slot.role === 'line-text');
    return {
      subject,
      parameters,
      textParameters,
      text,
      pieces,
      image,
      side: sources.length > 1 ? 2 * index - 1 : 0,
      sortKey,
    };
  });
}

function shapeOf(
  content: Content,
  pieces: Pieces,
  {role, rules}: RuleSlot,
  assets: LabelAssets,
): LabelShape | undefined {
  const {subject, parameters, textParameters, image} = content;
  const metrics = image ? assets.images.get(image) : undefined;
  // A page's own points show, however crowded they are.
  const iconClaim = claimOf(parameters, subject, {collides: rules.dialect === 'scene', repeatPixels: 0, name: '\0'});
  const icon =
    image === '' || (image && metrics) ? shapeRuleIcon(image, metrics, parameters, subject, iconClaim) : undefined;
  if (role === 'point' && !icon) return undefined;

  const {left = 0, top = 0, right = 0, bottom = 0} = icon?.box ?? {};
  const repeatPixels = subject.feature.type === POINT ? 0 : TEXT_REPEAT_PIXELS;
  const site = {
    anchors: icon ? AROUND_POINT : ['center'],
    center: [(left + right) / 2, (top + bottom) / 2],
    half: [(right - left) / 2, (bottom - top) / 2],
    isOnLine: role === 'line-text',
    claim: claimOf(textParameters, subject, {collides: true, repeatPixels, name: content.text}),
  };
  const text = content.text === '' ? undefined : shapeRuleText(pieces, textParameters, subject, site, assets);
  return text || icon ? {name: content.text || (image ?? ''), text, icon} : undefined;
}

function claimOf(
  parameters: JsonObject,
  subject: Subject,
  usual: {collides: boolean; repeatPixels: number; name: string},
): Claim {
  const collides = readParameter(parameters.collide, FLAG, subject) ?? usual.collides;
  const distance = readParameter(parameters.repeat_distance, NUMBER, subject);
  const pixels = distance ?? usual.repeatPixels;
  const usualGroup = distance === undefined ? '' : (subject.feature.layer ?? subject.sourceLayer);
  const group = `${String(readParameter(parameters.repeat_group, ANYTHING, subject) ?? usualGroup)} ${usual.name}`;
  return {
    overlap: collides ? 'never' : 'always',
    takesRoom: collides,
    isOptional: usual.name !== '\0' && readParameter(parameters.optional, FLAG, subject) === true,
    buffer: readParameter(parameters.buffer, PAIR, subject) ?? [0, 0],
    repeat: pixels > 0 ? {group, pixels} : undefined,
  };
}

/** `tileScale` is how many times smaller than usual the tile is drawn. */
function lineLayout(fontPixels: number, tileScale: number): LineLayout {
  return {
    number: name => (name === 'symbol-spacing' ? (TEXT_REPEAT_PIXELS / 2) * tileScale : SHARPEST_BEND_DEGREES),
    numberAt: () => fontPixels * tileScale,
  };
}
