/** The text of a rule's label: what it says, and how it is set. */
import {cached} from '@traffic-map/io/cached';
import {isList, type JsonObject} from '@traffic-map/io/json';
import {dynamicValueOf, type Subject} from '@traffic-map/style/rules/dynamic-values';
import {fontStack, isSlanted} from '@traffic-map/style/rules/fonts';
import {DEFAULT_FONT_PIXELS} from '@traffic-map/style/rules/paints';
import {ANYTHING, FLAG, FONT_SIZE, FONT_WEIGHT, itemsOf, NUMBER, PAIR} from '@traffic-map/style/rules/parameter-types';
import {atZoom, membersOf, readParameter} from '@traffic-map/style/rules/read-parameter';
import {isTextExpression} from '@traffic-map/style/rules/survey';
import {grown} from '../geometry/part.ts';
import {alignmentOf} from '../labels/alignment.ts';
import {type Claim, EM, type LabelText, type TextBlock} from '../labels/label.ts';
import {type LabelAssets, setText} from '../labels/text-block.ts';
import {type Piece, type Pieces, piecesOf} from '../labels/text-pieces.ts';
import {wrapText} from './wrap-text.ts';

const USUAL_WRAP = 15;
const USUAL_LINES = 5;
const LINE_GAP_PIXELS = 2;
const BACKGROUND_PADDING_PIXELS = 4;
export const AROUND_POINT = ['bottom', 'top', 'right', 'left'];

/** The first of the sources that has any text. A feature's own name gives way to its name in the map's language. */
export function textOf(source: unknown, subject: Subject, localNames: string[] = []): string {
  const {rules, feature} = subject;
  for (const each of isList(source) && !isTextExpression(source, rules) ? source : [source ?? 'name']) {
    const dynamic = dynamicValueOf(each, rules);
    const found = dynamic ? dynamic.run(subject) : feature.properties[String(each)];
    if ((typeof found !== 'string' && typeof found !== 'number') || found === '' || Number.isNaN(found)) continue;
    const local = found === feature.properties.name && localNames.find(name => feature.properties[name]);
    return String(local ? feature.properties[local] : found).trim();
  }
  return '';
}

export function piecesFor(text: string, parameters: JsonObject, subject: Subject, isOnLine: boolean): Piece[] {
  const {family, weight, style, transform} = membersOf(parameters.font);
  const read = (written: unknown) => readParameter(written, ANYTHING, subject);
  const casing = read(transform);
  const wrap = read(parameters.text_wrap);
  const characters = FLAG.read(wrap ?? true, 1) ? (NUMBER.read(wrap, 1) ?? USUAL_WRAP) : Infinity;
  const cased = casing === 'capitalize' ? text.replace(/(?<!\S)\p{L}/gu, letter => letter.toUpperCase()) : text;
  const lines = Math.max(1, readParameter(parameters.max_lines, NUMBER, subject) ?? USUAL_LINES);
  const font = fontStack(
    String(read(family) ?? 'Helvetica'),
    readParameter(weight, FONT_WEIGHT, subject) ?? 400,
    isSlanted(read(style)),
  );
  return piecesOf(isOnLine ? cased.replaceAll('\n', ' ') : wrapText(cased, characters, lines), font, casing);
}

export function fontPixelsOf(parameters: JsonObject, subject: Subject): number {
  return Math.max(0, readParameter(membersOf(parameters.font).size, FONT_SIZE, subject) ?? DEFAULT_FONT_PIXELS);
}

/** Where a text stands: around a box of this half size at this place, in pixels. */
export interface TextSite {
  anchors: string[];
  center: number[];
  half: number[];
  isOnLine: boolean;
  claim: Claim;
}

export function shapeRuleText(
  pieces: Pieces,
  parameters: JsonObject,
  subject: Subject,
  {anchors, center, half, isOnLine, claim}: TextSite,
  assets: LabelAssets,
): LabelText | undefined {
  const size = fontPixelsOf(parameters, subject);
  if (size === 0) return undefined;
  const perPixel = EM / size;
  const font = membersOf(parameters.font);
  const background =
    !isOnLine && font.background ? backgroundOf(membersOf(font.background), subject, perPixel) : undefined;
  const rim = background ? background.padding + background.border : 0;
  const offset = readParameter(parameters.offset, PAIR, subject) ?? [0, 0];
  const align = readParameter(parameters.align, ANYTHING, subject);
  const blocks = new Map<number, TextBlock | undefined>();

  const positions = (isOnLine ? ['center'] : anchorsOf(parameters, subject, anchors)).flatMap(anchor => {
    const side = alignmentOf(anchor);
    const justify = typeof align === 'string' ? alignmentOf(align).x : 1 - side.x;
    const layout = {
      maxWidth: Infinity,
      lineHeight: EM + LINE_GAP_PIXELS * perPixel,
      letterSpacing: 0,
      justify,
      imageScale: 1,
    };
    const block = cached(blocks, justify, () => grownBlock(setText(pieces, layout, assets), rim));
    if (!block) return [];
    const shift = (axis: number, share: number, reach: number) =>
      (center[axis] + offset[axis]) * perPixel + (2 * share - 1) * (half[axis] * perPixel + reach);
    return {block, shiftX: shift(0, side.x, block.box.right), shiftY: shift(1, side.y, block.box.bottom)};
  });
  if (positions.length === 0) return undefined;
  const deeper = fontPixelsOf(parameters, atZoom(subject, subject.scope.zoom + 1));
  return {
    positions,
    sizes: [size, deeper],
    radians: 0,
    claim,
    background,
    isUnderlined: !isOnLine && font.underline === true,
  };
}

/** The sides of its point on which a label may sit, the best first. */
export function anchorsOf({anchor}: JsonObject, subject: Subject, otherwise: string[]): string[] {
  const written = readParameter(anchor, ANYTHING, subject);
  return written ? itemsOf(written).map(String) : otherwise;
}

function backgroundOf({width, stroke}: JsonObject, subject: Subject, perPixel: number) {
  const border = membersOf(stroke).color ? (readParameter(membersOf(stroke).width, NUMBER, subject) ?? 1) : 0;
  return {
    padding: (readParameter(width, NUMBER, subject) ?? BACKGROUND_PADDING_PIXELS) * perPixel,
    border: border * perPixel,
  };
}

function grownBlock(block: TextBlock | undefined, by: number): TextBlock | undefined {
  return block && {...block, box: grown(block.box, by)};
}
