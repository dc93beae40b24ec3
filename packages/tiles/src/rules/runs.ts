import {cached} from '@traffic-map/io/cached';
import type {PlanLayer} from '@traffic-map/style/plan';
import {drawingOf, orderOf} from '@traffic-map/style/rules/drawing';
import {dashOf, topOf} from '@traffic-map/style/rules/paints';
import {ANYTHING} from '@traffic-map/style/rules/parameter-types';
import {readParameter, subjectOf} from '@traffic-map/style/rules/read-parameter';
import type {RuleSlot} from '@traffic-map/style/rules/rule-plan';
import type {TileFeature} from '../data/tile-feature.ts';
import type {Selection} from '../selection.ts';

/** What the features of one draw call must agree on. */
export interface RunLook {
  /** It is 0 where the order of drawing does not go by it. */
  order: number;
  isRaised: boolean;
  dash?: {lengths: number[]; isPixels: boolean; isRound: boolean; moves: boolean};
  texture?: string;
}

/** The features from row `first` up to `end`. */
export interface Run {
  first: number;
  end: number;
  look: RunLook;
}

/** `layer` may differ from the selection's own in its values. */
export function runsOf(selection: Selection, {rule, filter}: PlanLayer): Run[] {
  if (!rule) return [];
  const looks = new Map<string, RunLook>();
  const lookAt = selection.byClass([filter], feature => {
    const look = lookOf(rule, selection, feature);
    return cached(looks, JSON.stringify(look), () => look);
  });
  const runs: Run[] = [];
  for (let row = 0; row < selection.features.length; row++) {
    const last = runs.at(-1);
    const look = lookAt(row);
    if (last?.look === look) last.end++;
    else runs.push({first: row, end: row + 1, look});
  }
  return runs;
}

function lookOf(slot: RuleSlot, {scope}: Selection, feature: TileFeature): RunLook {
  const subject = subjectOf(slot, scope, feature);
  const drawing = drawingOf(slot, subject);
  if (!drawing) return {order: 0, isRaised: false};
  const look: RunLook = {
    order: slot.blendOrder === -Infinity ? Math.round(2 * orderOf(drawing, subject)) / 2 : 0,
    isRaised: slot.role === 'solid' || topOf(drawing, subject) !== 0,
  };
  if (slot.role !== 'line' && slot.role !== 'outline') return look;
  const {cap, dash_cap: dashCap, dash_speed: speed, texture} = drawing.parameters;
  const dash = dashOf(drawing, subject);
  if (dash.lengths.some((length, index) => index % 2 === 1 && length > 0)) {
    const isRound =
      readParameter(dashCap ?? (slot.rules.dialect === 'element' ? cap : null), ANYTHING, subject) === 'round';
    look.dash = {...dash, isRound, moves: Boolean(speed)};
  } else if (typeof texture === 'string' && texture !== '') look.texture = texture;
  return look;
}
