import {collect, createMap} from './map.js';

const warn = console.warn;

afterEach(() => {
  console.warn = warn;
});

/** A map once it is idle, with the messages of its errors and warnings, now and later. */
export async function mountWatched(options) {
  const warnings = [];
  console.warn = message => warnings.push(message);
  const map = createMap(options);
  const errors = collect(map, 'map-error');
  await map.whenIdle();
  return {map, errors, warnings};
}
