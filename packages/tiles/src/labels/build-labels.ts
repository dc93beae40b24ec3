import {isStringList} from '@traffic-map/io/json';
import {asNumber} from '@traffic-map/style/value';
import {LINE, POINT} from '../data/tile-feature.ts';
import type {Part} from '../geometry/part.ts';
import type {Selection} from '../selection.ts';
import type {Label, LabelShape} from './label.ts';
import {LabelLayout} from './label-layout.ts';
import {LabelList} from './label-list.ts';
import {mergeLines} from './merge-lines.ts';
import {LineSpots, pointSpots, type Spot} from './place-anchors.ts';
import {shapeIcon} from './shape-icon.ts';
import {shapeText} from './shape-text.ts';
import type {LabelAssets} from './text-block.ts';
import {loadOrdering, type Piece, piecesOf, textOf} from './text-pieces.ts';

/** What a class of features shows, before it is shaped. */
interface Content {
  layout: LabelLayout;
  pieces: Piece[];
  image: string;
  name: string;
}

/** A feature, or one line of it, that gets labels. */
interface Subject {
  row: number;
  content: Content;
  name: string;
  line: Part;
}

export async function buildLabels(
  selection: Selection,
  assets: LabelAssets,
): Promise<{labels: Label[]; missingImages: string[]}> {
  const {features, slice, layer} = selection;
  const layerLayout = new LabelLayout(selection);
  const placement = layerLayout.text('symbol-placement');
  const lineSpots = new LineSpots(slice, layerLayout);
  const subjects = placement === 'point' ? pointSubjects(selection) : lineSubjects(selection, placement, lineSpots);
  const contents = [...new Set(subjects.map(subject => subject.content))];
  const shapes = await shapeAll(contents, assets);
  const sortKey = layer.layout['symbol-sort-key'];
  const sortKeyAt = selection.byClass([sortKey], feature => asNumber(selection.layout('symbol-sort-key', feature)));

  const list = new LabelList(selection);
  for (const {row, content, line} of subjects) {
    const shape = shapes.get(content);
    if (!shape) continue;
    const spots: Spot[] =
      placement === 'point'
        ? pointSpots(features[row])
        : lineSpots[placement === 'line' ? 'spaced' : 'center'](line, shape, content.layout);
    list.add(spots, {shape, row, sortKey: sortKeyAt(row)});
  }
  const images = new Set(contents.flatMap(({image, pieces}) => [image, ...pieces.flatMap(piece => piece.image ?? [])]));
  return {labels: list.labels, missingImages: [...images].filter(name => name !== '' && !assets.images.has(name))};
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
    return {layout, pieces, image, name: textOf(pieces) || image};
  });
}

function pointSubjects(selection: Selection): Subject[] {
  const contentAt = contentsOf(selection);
  return selection.features.flatMap((feature, row) => {
    if (!selection.slice.touches(feature.bounds)) return [];
    const content = contentAt(row);
    return content.name === '' ? [] : {row, content, name: content.name, line: []};
  });
}

function lineSubjects(selection: Selection, placement: string, spots: LineSpots): Subject[] {
  const contentAt = contentsOf(selection);
  const subjects = selection.features.flatMap(({type, parts}, row) => {
    const content = type === POINT ? undefined : contentAt(row);
    if (!content?.name) return [];
    // Only text is worth a longer line. A name of its own keeps any other line as it is.
    const isMerged = placement === 'line' && type === LINE && content.pieces.length > 0;
    return parts.map((line, index) => ({row, content, name: isMerged ? content.name : `\0${row} ${index}`, line}));
  });
  return mergeLines(subjects).filter(({line}) => spots.isNear(line));
}

async function shapeAll(contents: Content[], assets: LabelAssets): Promise<Map<Content, LabelShape>> {
  const order = await loadOrdering(contents.map(content => content.pieces));
  const ordered = contents.map(content => order(content.pieces));
  const waits = new Set<Promise<void> | undefined>();
  for (const {pieces} of ordered) {
    for (const {font, text, image} of pieces) if (image === undefined) waits.add(assets.glyphs.need(font, text));
  }
  await Promise.all(waits);

  const shapes = new Map<Content, LabelShape>();
  contents.forEach((content, index) => {
    const {layout, pieces, image, name} = content;
    const text = pieces.length > 0 ? shapeText(ordered[index], layout, assets) : undefined;
    const metrics = assets.images.get(image);
    const icon = metrics && shapeIcon(image, metrics, layout, text);
    if (text || icon) shapes.set(content, {name, text, icon});
  });
  return shapes;
}
