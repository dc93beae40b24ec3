/** The paint values of each role: what features differ in without differing in geometry. */
import type {JsonObject} from '@traffic-map/io/json';
import {isFunctionText} from '../scene/functions/function-text.ts';
import {Color} from '../value.ts';
import {type Drawing, hasDefaultColor, heightsOf, orderOf} from './drawing.ts';
import type {Subject} from './dynamic-values.ts';
import {COLOR, DASH, DISTANCE, FONT_SIZE, NUMBER, NUMBERS, quantityOf} from './parameter-types.ts';
import {atZoom, isSet, membersOf, readColor, readParameter} from './read-parameter.ts';
import {ATTRIBUTE_SIZES, type CustomAttribute, type DrawStyle, type Rgba, type RuleSlot} from './rule-plan.ts';

export const DEFAULT_FONT_PIXELS = 12;
const WHITE: Rgba = [1, 1, 1, 1];
const CLEAR: Rgba = [0, 0, 0, 0];
/** The distance fields of glyphs reach this share of the font's size. */
const WIDEST_HALO_EMS = 0.16;

export interface RulePaint {
  type: 'color' | 'number';
  /** The draw parameters that it follows from. Where the rules set none of them, the layer goes without it. */
  keys?: string[];
  /** It changes between whole zooms even in a scene. */
  isSmooth?: boolean;
  /** No two features share it. */
  isOwn?: boolean;
  read(drawing: Drawing, subject: Subject, slot: RuleSlot): Color | number;
}

/** The shaders of meshes give authors the colour as it was written, so it is stored so. */
const straight = (rgba = CLEAR) => new Color(...rgba, true);
const premultiplied = (rgba = CLEAR) => new Color(...rgba, false);

const number = (read: RulePaint['read'], more?: Partial<RulePaint>): RulePaint => ({type: 'number', read, ...more});
const color = (read: RulePaint['read'], more?: Partial<RulePaint>): RulePaint => ({type: 'color', read, ...more});

function colorOf({color, alpha, texture}: JsonObject, subject: Subject, style: DrawStyle): Rgba | undefined {
  // In a scene, a function that gives no colour leaves its feature out, even where the style could do without one.
  const isDefaulted = subject.rules.dialect === 'element' || !isSet(color);
  const hasDefault = hasDefaultColor(style) || (style.base === 'lines' && Boolean(texture));
  return readColor(color, alpha, subject, isDefaulted && hasDefault ? WHITE : undefined);
}

const meshColor = color(({parameters, line}, subject, {style, blend, rules}) => {
  const hasLine = !line?.color || colorOf(line, subject, style) !== undefined;
  const rgba = hasLine ? colorOf(parameters, subject, style) : undefined;
  const ignoresAlpha = blend === 'opaque' || (rules.dialect === 'scene' && (blend === 'add' || blend === 'multiply'));
  return straight(rgba && ignoresAlpha ? [rgba[0], rgba[1], rgba[2], 1] : rgba);
});

const order = number(orderOf, {keys: ['order']});

function liftOf(parameters: JsonObject, subject: Subject): number {
  return (readParameter(parameters.z, DISTANCE, subject) ?? 0) * subject.metersPerPixel;
}

export function topOf({parameters}: Drawing, subject: Subject): number {
  return liftOf(parameters, subject) + (heightsOf(parameters, subject)?.[1] ?? 0);
}

/** In pixels. For an outline, of the line within it. */
function innerWidthOf({parameters, line = parameters}: Drawing, subject: Subject): number {
  return Math.max(0, readParameter(line.width ?? '1px', DISTANCE, subject) ?? 0);
}

/** A `hollow` outline leaves out what a translucent line covers, where it would show through. Built-in looks have these. */
function gapOf(drawing: Drawing, subject: Subject): number {
  const {line, parameters} = drawing;
  const isHollow = line && parameters.hollow && (readColor(line.color, line.alpha, subject)?.[3] ?? 1) < 1;
  return isHollow ? innerWidthOf(drawing, subject) : 0;
}

function widthOf(drawing: Drawing, subject: Subject): number {
  if (!drawing.line) return innerWidthOf(drawing, subject);
  const own = Math.max(0, readParameter(drawing.parameters.width, DISTANCE, subject) ?? 0);
  return gapOf(drawing, subject) > 0 ? own : innerWidthOf(drawing, subject) + 2 * own;
}

/** In pixels: the width that the line has at its tile's zoom, which dashes and textures are measured in. */
function dashUnitOf(drawing: Drawing, subject: Subject): number {
  const zoom = subject.scope.tileZoom ?? subject.scope.zoom;
  return innerWidthOf(drawing, atZoom(subject, zoom)) || innerWidthOf(drawing, atZoom(subject, zoom + 1)) / 2;
}

/** Dash, gap, dash, … in widths of the line, or all in pixels if any is. An odd list is repeated once. */
export function dashOf(drawing: Drawing, subject: Subject): {lengths: number[]; isPixels: boolean} {
  const written = readParameter(drawing.parameters.dash, DASH, subject) ?? [];
  const isPixels = written.some(length => length.isPixels);
  const lengths = written.map(each => each.amount * (isPixels && !each.isPixels ? dashUnitOf(drawing, subject) : 1));
  return {lengths: lengths.length % 2 === 0 ? lengths : [...lengths, ...lengths], isPixels};
}

/** A length along the line, in the unit of its dashes unless it says `px`. */
function dashShift(key: string): RulePaint {
  return number(
    (drawing, subject) => {
      const read = (value: unknown) => {
        const {amount, unit} = quantityOf(value) ?? {amount: 0};
        return unit === 'px' && !dashOf(drawing, subject).isPixels
          ? amount / (dashUnitOf(drawing, subject) || 1)
          : amount;
      };
      return readParameter(drawing.parameters[key], {...NUMBER, read}, subject) ?? 0;
    },
    {keys: [key]},
  );
}

/** The box that texture coordinates run over. */
const BOUNDS_PAINTS = Object.fromEntries(
  (['left', 'top', 'right', 'bottom'] as const).map(side => [
    `bounds-${side}`,
    number((_, {feature}) => feature.bounds?.[side] ?? 0, {isOwn: true}),
  ]),
);

const LINE_PAINTS: Record<string, RulePaint> = {
  'line-color': meshColor,
  'line-width': number(widthOf, {isSmooth: true}),
  'line-gap-width': number(gapOf, {keys: ['hollow'], isSmooth: true}),
  'line-offset': number(({parameters}, subject) => readParameter(parameters.offset, DISTANCE, subject) ?? 0, {
    keys: ['offset'],
    isSmooth: true,
  }),
  'dash-unit': number(dashUnitOf, {keys: ['dash', 'texture', 'texcoords']}),
  'dash-offset': dashShift('dash_offset'),
  'dash-speed': dashShift('dash_speed'),
  'dash-background': color(
    ({parameters: {dash_background_color: background, alpha}}, subject, {blend}) =>
      straight(readColor(background, blend === 'opaque' ? undefined : alpha, subject)),
    {keys: ['dash_background_color']},
  ),
  'rule-lift': number(topOf, {keys: ['z', 'extrude']}),
  'rule-order': order,
};

const fontOf = ({parameters}: Drawing, {role}: RuleSlot) =>
  membersOf((role === 'point' ? membersOf(parameters.text) : parameters).font);

/** Reads a colour of the font, or of a map within it. */
function fontColor(path: string[], keys?: string[]): RulePaint {
  return color(
    (drawing, subject, slot) => {
      const holder = path.reduce((outer, key) => membersOf(outer[key]), fontOf(drawing, slot));
      const isFill = path.length === 0;
      return premultiplied(
        readColor(isFill ? holder.fill : holder.color, holder.alpha, subject, isFill ? WHITE : undefined),
      );
    },
    {keys},
  );
}

const TEXT_PAINTS: Record<string, RulePaint> = {
  'text-color': fontColor([]),
  'text-halo-color': fontColor(['stroke']),
  'text-halo-width': number((drawing, subject, slot) => {
    const font = fontOf(drawing, slot);
    const size = readParameter(font.size, FONT_SIZE, subject) ?? DEFAULT_FONT_PIXELS;
    return Math.min(size * WIDEST_HALO_EMS, (readParameter(membersOf(font.stroke).width, NUMBER, subject) ?? 0) / 2);
  }),
  'text-background': fontColor(['background'], ['background']),
  'text-border': fontColor(['background', 'stroke'], ['background']),
};

const POINT_PAINTS: Record<string, RulePaint> = {
  'icon-color': color(({parameters}, subject, {style}) => {
    const hasImage = Boolean(parameters.texture || parameters.sprite || parameters.sprite_default);
    return straight(
      readColor(parameters.color, parameters.alpha, subject, hasImage || hasDefaultColor(style) ? WHITE : undefined),
    );
  }),
  'icon-halo-color': color(
    ({parameters}, subject) =>
      straight(readColor(membersOf(parameters.outline).color, membersOf(parameters.outline).alpha, subject)),
    {keys: ['outline']},
  ),
  'icon-halo-width': number(({parameters}, subject) => outlineWidthOf(parameters, subject), {keys: ['outline']}),
  'rule-lift': number(({parameters}, subject) => liftOf(parameters, subject), {keys: ['z']}),
};

export function outlineWidthOf(parameters: JsonObject, subject: Subject): number {
  const {color, width, visible} = membersOf(parameters.outline);
  return color && visible !== false ? Math.max(0, readParameter(width, NUMBER, subject) ?? 0) : 0;
}

/** The names of the paint values that hold an attribute. */
export function attributeColumns({type}: CustomAttribute, index: number): string[] {
  return Array.from({length: type === 'color' ? 1 : ATTRIBUTE_SIZES[type]}, (_, part) => `custom-${index}-${part}`);
}

function attributePaint({name, type}: CustomAttribute, part: number): RulePaint {
  const writtenIn = ({parameters}: Drawing) => membersOf(parameters.attributes)[name];
  if (type === 'color') return color((drawing, subject) => straight(readParameter(writtenIn(drawing), COLOR, subject)));
  return number((drawing, subject) => {
    const written = writtenIn(drawing);
    // Text is how an attribute or a property spells a number. A function has no such excuse.
    const takesText = !isFunctionText(written);
    const read = (value: unknown) => (takesText || typeof value !== 'string' ? NUMBERS.read(value, 1) : undefined);
    const numbers = readParameter(written, {...NUMBERS, read}, subject) ?? [];
    if (numbers.length === 1) return numbers[0];
    return numbers.length === ATTRIBUTE_SIZES[type] ? numbers[part] : 0;
  });
}

export function paintsOf({role, style}: Pick<RuleSlot, 'role' | 'style'>): Record<string, RulePaint> {
  const attributes = style.attributes.flatMap((attribute, index) =>
    attributeColumns(attribute, index).map((name, part) => [name, attributePaint(attribute, part)] as const),
  );
  const hasBounds = style.hasTexcoords && (role === 'fill' || role === 'solid');
  return {...paintsOfRole(role), ...(hasBounds && BOUNDS_PAINTS), ...Object.fromEntries(attributes)};
}

function paintsOfRole(role: RuleSlot['role']): Record<string, RulePaint> {
  switch (role) {
    case 'fill':
    case 'raster':
      return {'fill-color': meshColor, 'rule-order': order};
    case 'solid':
      return {
        'fill-color': meshColor,
        'rule-order': order,
        'fill-extrusion-height': number(topOf),
        'fill-extrusion-base': number(
          ({parameters}, subject) => liftOf(parameters, subject) + (heightsOf(parameters, subject)?.[0] ?? 0),
        ),
      };
    case 'line':
    case 'outline':
      return LINE_PAINTS;
    case 'point':
      return {...POINT_PAINTS, ...TEXT_PAINTS};
    default:
      return TEXT_PAINTS;
  }
}
