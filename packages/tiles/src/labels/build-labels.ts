import {RADIANS} from '@traffic-map/geo/mercator';
import {isStringList} from '@traffic-map/io/json';
import {asNumber} from '@traffic-map/style/value';
import {LINE, POINT} from '../data/tile-feature.ts';
import type {Selection} from '../selection.ts';
import type {Label, LabelShape} from './label.ts';
import {LabelLayout} from './label-layout.ts';
import {LabelList, type Spot} from './label-list.ts';
import {LineSpots} from './line-spots.ts';
import {pointSpots} from './point-spots.ts';
import {shapeIcon} from './shape-icon.ts';
import {shapeText} from './shape-text.ts';
import type {LabelAssets} from './text-block.ts';
import {type Piece, type Pieces, piecesOf, prepareTexts, textOf} from './text-pieces.ts';

/** Labels on lines leave room for the size that they have at this zoom, so that they stay in place as they grow. */
const FULL_SIZE_ZOOM = 18;

export interface BuiltLabels {
  labels: Label[];
  missingImages: string[];
}

/** What a class of features shows. */
interface Content {
  layout: LabelLayout;
  pieces: Piece[];
  image: string;
  name: string;
  shape?: LabelShape;
}

/** A feature, or one line of it, that gets labels. */
interface Subject {
  row: number;
  content: Content;
  spotsFor(shape: LabelShape): Spot[];
}

export async function buildLabels(selection: Selection, assets: LabelAssets): Promise<BuiltLabels> {
  const layout = new LabelLayout(selection);
  const subjects = layout.text('symbol-placement') === 'point' ? pointSubjects(selection) : lineSubjects(layout);
  const contents = [...new Set(subjects.map(subject => subject.content))];
  const texts = await prepareTexts(
    contents.map(content => content.pieces),
    assets.glyphs,
  );
  contents.forEach((content, index) => (content.shape = shapeOf(content, texts[index], assets)));

  const sortKey = selection.layer.layout['symbol-sort-key'];
  const sortKeyAt = selection.byClass([sortKey], feature => asNumber(selection.layout('symbol-sort-key', feature)));
  const list = new LabelList(selection);
  for (const {row, content, spotsFor} of subjects) {
    const {shape} = content;
    if (shape) list.add(spotsFor(shape), {shape, row, sortKey: sortKeyAt(row)});
  }
  return {labels: list.labels, missingImages: [...imagesOf(contents)].filter(name => !assets.images.has(name))};
}

function contentsOf(selection: Selection): (row: number) => Content {
  const shaping = Object.entries(selection.layer.layout).flatMap(([name, value]) =>
    name === 'symbol-sort-key' ? [] : value,
  );
  return selection.byClass(shaping, feature => {
    const layout = new LabelLayout(selection, feature);
    const fonts = layout.get('text-font');
    const pieces = piecesOf(
      layout.get('text-field'),
      isStringList(fonts) ? fonts.join() : '',
      layout.get('text-transform'),
    );
    const image = layout.text('icon-image');
    return {layout, pieces, image, name: textOf(pieces) || image, shape: undefined};
  });
}

function pointSubjects(selection: Selection): Subject[] {
  const contentAt = contentsOf(selection);
  return selection.features.flatMap((feature, row) => {
    const content = selection.slice.shows(feature.bounds) ? contentAt(row) : undefined;
    return content?.name ? {row, content, spotsFor: () => pointSpots(feature)} : [];
  });
}

function lineSubjects(layerLayout: LabelLayout): Subject[] {
  const {selection} = layerLayout;
  const isSpaced = layerLayout.text('symbol-placement') === 'line';
  const spots = new LineSpots(selection.slice, layerLayout.number('symbol-spacing'));
  const contentAt = contentsOf(selection);
  const lines = selection.features.flatMap(({type, parts}, row) => {
    const content = type === POINT ? undefined : contentAt(row);
    if (!content?.name) return [];
    // Only text is worth a longer line.
    const name = isSpaced && type === LINE && content.pieces.length > 0 ? content.name : undefined;
    return parts.map(line => ({row, content, name, line}));
  });
  return spots.joinNear(lines).map(({row, content, line}) => {
    const text = {
      fontPixels: content.layout.numberAt('text-size', FULL_SIZE_ZOOM),
      mostRadians: content.layout.number('text-max-angle') * RADIANS,
    };
    return {
      row,
      content,
      spotsFor: shape => (isSpaced ? spots.spaced(line, shape, text) : spots.center(line, shape, text)),
    };
  });
}

function shapeOf({layout, image, name}: Content, pieces: Pieces, assets: LabelAssets): LabelShape | undefined {
  const text = pieces.pieces.length > 0 ? shapeText(pieces, layout, assets) : undefined;
  const metrics = assets.images.get(image);
  const icon = metrics && shapeIcon(image, metrics, layout, text);
  return text || icon ? {name, text, icon} : undefined;
}

function imagesOf(contents: Content[]): Set<string> {
  const names = new Set<string>();
  for (const {image, pieces} of contents) {
    if (image) names.add(image);
    for (const piece of pieces) if (piece.image) names.add(piece.image);
  }
  return names;
}
