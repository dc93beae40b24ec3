import type {GestureContext} from './gesture-context.ts';

const TURN_DEGREES = 15;
const TILT_DEGREES = 10;

const ARROWS: Partial<Record<string, [right: number, down: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ZOOM_KEYS: Partial<Record<string, number>> = {'+': 1, '=': 1, '-': -1, _: -1};

export function listenToKeyboard({surface, moves}: GestureContext) {
  surface.addEventListener('keydown', event => {
    // These belong to the browser: Ctrl and + zooms the page, Alt and an arrow goes back.
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, zoom] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (zoom) moves.step({zoom});
    else if (arrow && event.shiftKey) moves.step({bearing: arrow[0] * TURN_DEGREES, pitch: -arrow[1] * TILT_DEGREES});
    else if (arrow) moves.pan(...arrow);
    else return;
    event.preventDefault();
  });
}
