/** Runs in the page: the steps that `bench:scale` times. Each resolves when the map is idle. */
import {CAMERA, type Kind} from './kinds.ts';
import {type MapElement, styleOf, type Trial, TRIALS} from './trials.ts';

const LIBRARY = '/dist/traffic-map.js';
const PAN_DEGREES = 0.001;

export async function createDriver(kind: Kind) {
  await import(LIBRARY);
  const map = document.createElement('traffic-map') as MapElement;
  const errors: string[] = [];
  let trial: Trial;
  map.addEventListener('map-error', event => errors.push((event as CustomEvent<Error>).detail.message));
  map.jumpTo(CAMERA);
  Object.assign(map, {apiBase: '/data', mapStyle: styleOf()});
  document.body.append(map);
  // A map that has the focus keeps track of its incidents for the keyboard.
  map.focus();

  async function step(act: () => unknown) {
    await act();
    await map.whenIdle();
    // A map that failed to load something would look fast.
    if (errors.length > 0) throw new Error(`${kind}: ${errors.join('\n')}`);
  }

  return {
    prepare: async (count: number) => void (trial = await TRIALS[kind](map, count)),
    load: () => step(trial.load),
    change: () => step(trial.change),
    pan: () => step(() => map.jumpTo({center: {...CAMERA.center, lng: CAMERA.center.lng + PAN_DEGREES}})),
    clear: () =>
      step(() => {
        map.replaceChildren();
        map.mapStyle = styleOf();
      }),
  };
}
