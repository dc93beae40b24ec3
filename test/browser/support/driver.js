// Real input and emulation, through the browser's own driver. Points are [x, y] on the page.
import {executeServerCommand} from '@web/test-runner-commands';
import {decode} from './pixels.js';

const MODIFIERS = {alt: 1, ctrl: 2, meta: 4, shift: 8};
const BUTTONS = {none: 0, left: 1, right: 2};

let currentTest;
beforeEach(function () {
  ({currentTest} = this);
});

/** Skips the test in a browser whose driver has nothing like this command. */
export async function devtools(method, parameters) {
  const answer = await executeServerCommand('devtools', {method, parameters});
  if (answer.isUnsupported) currentTest.skip();
  return answer;
}

const between = (from, to, share) => from.map((value, axis) => value + (to[axis] - value) * share);

/** `type` is `mouseMoved`, `mousePressed`, `mouseReleased` or `mouseWheel`. `time` is in ms since 1970. */
export function mouse(type, [x, y], {button = 'none', modifier, time, ...rest} = {}) {
  const buttons = type === 'mouseReleased' ? 0 : BUTTONS[button];
  const common = {type, x, y, button, buttons, modifiers: MODIFIERS[modifier], timestamp: time && time / 1000};
  return devtools('Input.dispatchMouseEvent', {...common, ...rest});
}

export async function click(at, {count = 1, ...options} = {}) {
  for (let clickCount = 1; clickCount <= count; clickCount++) {
    await mouse('mousePressed', at, {button: 'left', clickCount, ...options});
    await mouse('mouseReleased', at, {button: 'left', clickCount, ...options});
  }
}

/** The events carry their own times, so a slow machine changes nothing: with `fling` the mouse is let go at speed. */
export async function drag(from, to, {fling = false, steps = 4, button = 'left', modifier} = {}) {
  const start = Date.now();
  const options = ms => ({button, modifier, time: start + ms});
  await mouse('mousePressed', from, {clickCount: 1, ...options(0)});
  for (let step = 1; step <= steps; step++) {
    await mouse('mouseMoved', between(from, to, step / steps), options(step * 16));
  }
  await mouse('mouseReleased', to, {clickCount: 1, ...options(steps * 16 + (fling ? 0 : 500))});
}

export function wheel(at, deltaY, options) {
  return mouse('mouseWheel', at, {deltaX: 0, deltaY, ...options});
}

/** Each finger is `[from, to]`, or `[at]` for a tap. They rest for `restMs` before they lift. */
export async function touch(fingers, {steps = 6, start = Date.now(), restMs = 500} = {}) {
  const send = (type, ms, points) => {
    const touchPoints = points.map(([x, y], id) => ({x, y, id}));
    return devtools('Input.dispatchTouchEvent', {type, touchPoints, timestamp: (start + ms) / 1000});
  };
  const pointsAt = share => fingers.map(([from, to = from]) => between(from, to, share));
  await send('touchStart', 0, pointsAt(0));
  for (let step = 1; step <= steps; step++) await send('touchMove', step * 16, pointsAt(step / steps));
  await send('touchEnd', steps * 16 + restMs, []);
}

export async function press(key, {holding} = {}) {
  if (holding) await executeServerCommand('keyboard', {action: 'down', key: holding});
  await executeServerCommand('keyboard', {action: 'press', key});
  if (holding) await executeServerCommand('keyboard', {action: 'up', key: holding});
}

let isEmulating = false;

/** Lasts until the test ends. A `pixelRatio` of 0 is the screen's own. */
export async function emulate({reducedMotion = false, dark = false, forcedColors = false, pixelRatio = 0} = {}) {
  isEmulating = true;
  const features = [
    {name: 'prefers-reduced-motion', value: reducedMotion ? 'reduce' : 'no-preference'},
    {name: 'prefers-color-scheme', value: dark ? 'dark' : 'light'},
    {name: 'forced-colors', value: forcedColors ? 'active' : 'none'},
  ];
  const size = {width: innerWidth, height: innerHeight, mobile: false};
  await devtools('Emulation.setDeviceMetricsOverride', {...size, deviceScaleFactor: pixelRatio});
  // An emulated pixel ratio reaches media queries only when something else makes the browser look at them again.
  await devtools('Emulation.setEmulatedMedia', {media: 'screen'});
  await devtools('Emulation.setEmulatedMedia', {features});
}

afterEach(async () => {
  if (isEmulating) await emulate();
  isEmulating = false;
});

/** What the user sees of an element, with whatever lies over and under it. */
export async function screenshot(element) {
  const {x, y, width, height} = element.getBoundingClientRect();
  const {data} = await devtools('Page.captureScreenshot', {clip: {x, y, width, height, scale: 1}});
  return decode(new Blob([Uint8Array.from(atob(data), letter => letter.charCodeAt(0))]));
}

/** The browser's running counts, such as `LayoutCount` and `RecalcStyleCount`. */
export async function metrics() {
  await devtools('Performance.enable');
  const {metrics: list} = await devtools('Performance.getMetrics');
  return Object.fromEntries(list.map(({name, value}) => [name, value]));
}
