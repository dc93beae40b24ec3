import '/dist/traffic-map.js';

const mounted = [];

afterEach(() => {
  for (const element of mounted.splice(0)) element.remove();
});

/** Puts HTML on the page until the test ends, and gives its first element. */
export function fixture(html) {
  const holder = document.createElement('div');
  holder.innerHTML = html;
  mounted.push(holder);
  document.body.append(holder);
  return holder.firstElementChild;
}

/**
 * A map at the page's top left until the test ends. `style` is its `mapStyle`, `children` is HTML, and every other
 * option is an attribute.
 */
export function createMap({style, width = 256, height = 256, children = '', ...attributes} = {}) {
  const map = document.createElement('traffic-map');
  map.style.cssText = `width:${width}px;height:${height}px`;
  for (const [name, value] of Object.entries(attributes)) map.setAttribute(name, value);
  map.innerHTML = children;
  if (style) map.mapStyle = style;
  mounted.push(map);
  document.body.append(map);
  return map;
}

/** As `createMap`, once the map is idle. */
export async function mountMap(options) {
  const map = createMap(options);
  await map.whenIdle();
  return map;
}

/** A list that gains the detail of each such event from now on. */
export function collect(target, type) {
  const details = [];
  target.addEventListener(type, event => details.push(event.detail));
  return details;
}

/** The detail of the next such event. */
export function next(target, type) {
  return new Promise(resolve => target.addEventListener(type, event => resolve(event.detail), {once: true}));
}

export const sleep = ms => new Promise(resolve => setTimeout(resolve, ms));

export async function frames(count = 1) {
  for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
}

/** Looks once a frame. The test's own time limit ends a wait that is in vain. */
export async function until(condition) {
  while (!(await condition())) await frames();
}
