/** What the label of a rule shows for a class of features, and how it competes for room. */
import {isObject, type JsonObject} from '@traffic-map/io/json';
import type {Drawing} from '@traffic-map/style/rules/drawing';
import type {Subject} from '@traffic-map/style/rules/dynamic-values';
import {ANYTHING, FLAG, NUMBER, PAIR} from '@traffic-map/style/rules/parameter-types';
import {membersOf, readParameter} from '@traffic-map/style/rules/read-parameter';
import type {RuleSlot} from '@traffic-map/style/rules/rule-plan';
import {POINT} from '../data/tile-feature.ts';
import type {Claim, LabelShape} from '../labels/label.ts';
import type {LabelAssets} from '../labels/text-block.ts';
import type {Piece, Pieces} from '../labels/text-pieces.ts';
import {imageOf, shapeRuleIcon} from './rule-icon.ts';
import {AROUND_POINT, piecesFor, shapeRuleText, textOf} from './rule-text.ts';

const LAST_PRIORITY = 2 ** 31;
export const TEXT_REPEAT_PIXELS = 256;

export interface Content {
  subject: Subject;
  parameters: JsonObject;
  textParameters: JsonObject;
  text: string;
  pieces: Piece[];
  image?: string;
  /** -1 to the left of a line, and 1 to the right. */
  side: number;
  sortKey: number;
  shape?: LabelShape;
}

export function contentsOf({parameters}: Drawing, subject: Subject, slot: RuleSlot, assets: LabelAssets): Content[] {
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

export function shapeOf(
  content: Content,
  pieces: Pieces,
  {role, rules}: RuleSlot,
  assets: LabelAssets,
): LabelShape | undefined {
  const {subject, parameters, textParameters, image} = content;
  const metrics = image ? assets.images.get(image) : undefined;
  // A page's own points show, however crowded they are.
  const iconClaim = claimOf(parameters, subject, {collides: rules.dialect === 'scene', repeatPixels: 0});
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
    claim: claimOf(textParameters, subject, {collides: true, repeatPixels, text: content.text}),
  };
  const text = content.text === '' ? undefined : shapeRuleText(pieces, textParameters, subject, site, assets);
  return text || icon ? {name: content.text || (image ?? ''), text, icon} : undefined;
}

/** For an icon, or for a text if one is given. */
function claimOf(
  parameters: JsonObject,
  subject: Subject,
  usual: {collides: boolean; repeatPixels: number; text?: string},
): Claim {
  const collides = readParameter(parameters.collide, FLAG, subject) ?? usual.collides;
  const distance = readParameter(parameters.repeat_distance, NUMBER, subject);
  const pixels = distance ?? usual.repeatPixels;
  const usualGroup = distance === undefined ? '' : (subject.feature.layer ?? subject.sourceLayer);
  const group = `${String(readParameter(parameters.repeat_group, ANYTHING, subject) ?? usualGroup)} ${usual.text ?? '\0'}`;
  return {
    overlap: collides ? 'never' : 'always',
    takesRoom: collides,
    isOptional: usual.text !== undefined && readParameter(parameters.optional, FLAG, subject) === true,
    buffer: readParameter(parameters.buffer, PAIR, subject) ?? [0, 0],
    repeat: pixels > 0 ? {group, pixels} : undefined,
  };
}
