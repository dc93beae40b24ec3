import type {Point} from '@traffic-map/geo/mercator';
import type {UserMoves} from '../camera/user-moves.ts';

export type Hint = 'wheelHint' | 'touchHint';

/** What every gesture works with. */
export interface GestureContext {
  surface: HTMLElement;
  moves: UserMoves;
  /** Whether the wheel and one finger are left to the page, for scrolling. */
  isCooperative(): boolean;
  hint(hint: Hint): void;
}

/** The browser works offsets out through any CSS transform. */
export function pointOf(event: MouseEvent): Point {
  return {x: event.offsetX, y: event.offsetY};
}
