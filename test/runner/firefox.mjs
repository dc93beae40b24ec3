// Runs the browser tests in Firefox, whose driver gets the Chrome DevTools commands of the tests translated.
import {execFileSync} from 'node:child_process';
import {setTimeout as sleep} from 'node:timers/promises';
import {chromeLauncher} from '@web/test-runner';

const MODIFIER_KEYS = {1: 'Alt', 2: 'Control', 4: 'Meta', 8: 'Shift'};
const BUTTONS = {left: 0, right: 2};

/** Headless Firefox has no WebGL, so it needs a display, which may be a virtual one. */
export function firefoxLauncher() {
  const find = () => execFileSync('sh', ['-c', 'command -v firefox-esr || command -v firefox'], {encoding: 'utf8'});
  const launchOptions = {
    browser: 'firefox',
    executablePath: process.env.FIREFOX_PATH ?? find().trim(),
    headless: false,
    // Media features are emulated through preferences, which only a privileged script can set.
    args: ['--remote-allow-system-access'],
    extraPrefsFirefox: {'webgl.force-enabled': true, 'general.smoothScroll': false},
  };
  return Object.assign(chromeLauncher({launchOptions}), {name: 'Firefox'});
}

const send = (page, method, parameters) => page.browser().connection.send(method, parameters);
const perform = (page, actions) => send(page, 'input.performActions', {context: page.mainFrame()._id, actions});
const moveTo = ({x, y}) => ({type: 'pointerMove', x, y});

/** An event cannot be given a time here, so the time is let pass. */
const untilTime = timestamp => sleep(timestamp ? timestamp * 1000 - Date.now() : 0);

async function mouse(page, {type, x, y, button, clickCount, modifiers, timestamp, deltaX, deltaY}, state) {
  // A slow step must not use up the rest that comes before the release.
  if (type === 'mouseReleased' && timestamp - state.timestamp > 0.1) await sleep((timestamp - state.timestamp) * 1000);
  state.timestamp = timestamp;
  const key = MODIFIER_KEYS[modifiers];
  const pointer = actions => [{type: 'pointer', id: 'mouse', actions}];
  // Firefox sees a double click only within one list of actions, so the second release plays it whole.
  if (type === 'mousePressed' && clickCount === 2) return;
  if (key) await page.keyboard.down(key);
  if (state.place !== `${x} ${y}`) await perform(page, pointer([moveTo({x, y})]));
  state.place = type === 'mouseMoved' && button === 'none' ? undefined : `${x} ${y}`;
  if (type === 'mouseWheel') {
    await perform(page, [{type: 'wheel', id: 'wheel', actions: [{type: 'scroll', x, y, deltaX, deltaY}]}]);
  } else if (clickCount === 2) {
    const click = ['pointerDown', 'pointerUp'].map(action => ({type: action, button: BUTTONS[button]}));
    await perform(page, pointer([moveTo({x: x + 1, y}), moveTo({x, y}), ...click, ...click]));
  } else if (type !== 'mouseMoved') {
    await perform(
      page,
      pointer([{type: type === 'mousePressed' ? 'pointerDown' : 'pointerUp', button: BUTTONS[button]}]),
    );
  }
  if (key) await page.keyboard.up(key);
}

async function touch(page, {type, touchPoints, timestamp}, state) {
  await untilTime(timestamp);
  if (type === 'touchStart') state.fingers = touchPoints;
  const actionsOf = point =>
    type === 'touchEnd'
      ? [{type: 'pointerUp', button: 0}]
      : [moveTo(point), ...(type === 'touchStart' ? [{type: 'pointerDown', button: 0}] : [])];
  const fingers = (type === 'touchEnd' ? state.fingers : touchPoints).map(point => ({
    type: 'pointer',
    id: `finger-${point.id}`,
    parameters: {pointerType: 'touch'},
    actions: actionsOf(point),
  }));
  await perform(page, fingers);
}

async function privileged(page, expression) {
  const {result} = await send(page, 'browsingContext.getTree', {'moz:scope': 'chrome'});
  await send(page, 'script.evaluate', {expression, target: {context: result.contexts[0].context}, awaitPromise: true});
}

async function emulateMedia(page, {features}) {
  if (!features) return;
  const has = value => Number(features.some(feature => feature.value === value));
  const preferences = {
    'ui.prefersReducedMotion': has('reduce'),
    'layout.css.prefers-color-scheme.content-override': 1 - has('dark'),
    'browser.display.document_color_use': has('active') ? 2 : 0,
  };
  const calls = Object.entries(preferences).map(([name, value]) => `Services.prefs.setIntPref('${name}', ${value})`);
  await privileged(page, calls.join(';'));
  await page.waitForFunction(
    wanted => matchMedia('(prefers-reduced-motion)').matches === wanted,
    {},
    has('reduce') > 0,
  );
}

const COMMANDS = {
  'Input.dispatchMouseEvent': mouse,
  'Input.dispatchTouchEvent': touch,
  'Emulation.setEmulatedMedia': emulateMedia,
  'Emulation.setDeviceMetricsOverride': (page, {width, height, deviceScaleFactor}) =>
    page.setViewport({width, height, deviceScaleFactor: deviceScaleFactor || 1}),
  'Page.captureScreenshot': async (page, {clip: {x, y, width, height}}) => ({
    data: await page.screenshot({clip: {x, y, width, height}, encoding: 'base64'}),
  }),
};

export function firefoxDriver() {
  const state = {};
  return {
    name: 'firefox-driver',
    async executeCommand({command, payload, session}) {
      if (command !== 'devtools' && command !== 'keyboard') return undefined;
      const page = session.browser.getPage(session.id);
      if (command === 'keyboard') return page.keyboard[payload.action](payload.key).then(() => true);
      const run = COMMANDS[payload.method];
      return run ? ((await run(page, payload.parameters, state)) ?? {}) : {isUnsupported: true};
    },
  };
}
