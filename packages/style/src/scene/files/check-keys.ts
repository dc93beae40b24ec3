import {isList, isObject, type JsonObject} from '@traffic-map/io/json';
import type {Report} from '@traffic-map/io/map-error';
import {DRAW_GROUP} from './draw-keys.ts';
import type {Shape} from './key-shape.ts';
import {nearestName, suggestName} from './nearest-name.ts';
import {LAYER_DATA, LAYER_KEYS, SCENE, TOLERATED_KEYS} from './scene-keys.ts';

/** Finding the nearest name is slow, and nobody reads more warnings than this. */
const MOST_WARNINGS = 100;

/** Warns of keys that mean nothing where they stand, and of those that ask for what is not run. */
export function checkScene(scene: JsonObject, warn: Report) {
  new KeyChecker(warn).check(scene, SCENE, '');
}

/** The same for one part of a scene. */
export function checkKeys(value: unknown, shape: Shape, path: string, warn: Report) {
  new KeyChecker(warn).check(value, shape, path);
}

class KeyChecker {
  readonly #warn: Report;
  #warnings = 0;

  constructor(warn: Report) {
    this.#warn = warn;
  }

  check(value: unknown, shape: Shape, path: string) {
    if (shape === undefined || value === undefined || value === null) return;
    if (shape !== 'layer' && 'ignored' in shape) this.#report('not-run', () => `${path} ${shape.ignored}`);
    else if (isList(value)) value.forEach((item, index) => this.check(item, shape, `${path}[${index}]`));
    else if (isObject(value)) {
      for (const [key, item] of Object.entries(value)) {
        const place = path ? `${path}.${key}` : key;
        if (shape === 'layer') this.#checkInLayer(key, item, place);
        else if ('named' in shape) this.check(item, shape.named, place);
        else if (shape.keys.has(key)) this.check(item, shape.keys.get(key), place);
        // A top-level key of the author's own is a usual home for YAML anchors.
        else if (!TOLERATED_KEYS.has(key) && (path || nearestName(key, shape.keys.keys()))) {
          this.#report('unknown-key', () => `${place}: unknown key.${suggestName(key, shape.keys.keys())}`);
        }
      }
    }
  }

  /** Any other key of a layer is a sublayer, so a typo shows only in what it holds. */
  #checkInLayer(key: string, value: unknown, path: string) {
    if (key === 'data') this.check(value, LAYER_DATA, path);
    else if (key === 'draw') this.#checkDraw(value, path);
    else if (LAYER_KEYS.includes(key) || value === null) return;
    else if (!isObject(value) || (!looksLikeLayer(value) && nearestName(key, LAYER_KEYS))) {
      this.#report('unknown-key', () => {
        const isParameter = DRAW_GROUP.keys.has(key);
        const hint = isParameter ? ' It belongs in a group under "draw".' : suggestName(key, LAYER_KEYS);
        return `${path}: neither a key of a layer nor a sublayer.${hint}`;
      });
    } else this.check(value, 'layer', path);
  }

  #checkDraw(draw: unknown, path: string) {
    for (const [name, group] of Object.entries(isObject(draw) ? draw : {})) {
      if (isObject(group) || group === null) this.check(group, DRAW_GROUP, `${path}.${name}`);
      else this.#report('unknown-key', () => `${path}.${name}: "draw" holds groups, as in {lines: {${name}: …}}.`);
    }
  }

  #report(code: string, message: () => string) {
    if (this.#warnings++ < MOST_WARNINGS) this.#warn({code, message: message()});
  }
}

function looksLikeLayer(map: JsonObject): boolean {
  const entries = Object.entries(map);
  return (
    entries.length === 0 ||
    entries.some(([key, value]) => LAYER_KEYS.includes(key) || (isObject(value) && 'draw' in value))
  );
}
