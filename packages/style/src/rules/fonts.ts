/** Scenes name a font by family, weight and style. The label engine knows it by one name. */
import {isList, isObject, type JsonObject} from '@traffic-map/io/json';
import type {FontFile} from '../plan.ts';
import {FONT_WEIGHT} from './parameter-types.ts';

const WEIGHT_NAMES = ['Thin', 'ExtraLight', 'Light', 'Regular', 'Medium', 'SemiBold', 'Bold', 'ExtraBold', 'Black'];

function fontName(family: string, weight: number, isItalic: boolean): string {
  const weightName = WEIGHT_NAMES[Math.min(8, Math.max(0, Math.round(weight / 100) - 1))];
  return `${family} ${weightName}${isItalic ? ' Italic' : ''}`;
}

/** `families` is a CSS list. The generic family at the end says that no glyph server has this stack. */
export function fontStack(families: string, weight: number, isItalic: boolean): string {
  const names = families.split(',').map(family => family.trim().replace(/^["']|["']$/g, ''));
  return [...[...names, 'Helvetica'].map(family => fontName(family, weight, isItalic)), 'sans-serif'].join();
}

/** Gives every weight and style of a family the nearest of its faces. */
export function readFonts(json: JsonObject): FontFile[] {
  return Object.entries(json).flatMap(([family, written]) => {
    const faces = (isList(written) ? written : [written]).filter(isObject).filter(({url}) => typeof url === 'string');
    if (faces.length === 0) return [];
    return [false, true].flatMap(isItalic =>
      WEIGHT_NAMES.map((_, index) => {
        const weight = 100 * (index + 1);
        const misfit = (face: JsonObject) =>
          Math.abs((FONT_WEIGHT.read(face.weight, 1) ?? 400) - weight) +
          (isSlanted(face.style) === isItalic ? 0 : 1000);
        const nearest = faces.reduce((best, face) => (misfit(face) < misfit(best) ? face : best));
        return {name: fontName(family, weight, isItalic), url: String(nearest.url)};
      }),
    );
  });
}

export function isSlanted(style: unknown): boolean {
  return style === 'italic' || style === 'oblique';
}
