import type {Rule} from '@traffic-map/style/overlay';
import type {FlowLevel, Palette} from '../palettes.ts';
import {roadSize, sideOffset} from '../road-sizes.ts';

/** Dashes are in line widths, and paces in line widths a second. */
const CLOSURE_DASHES = [1.4, 1.4];
const MOTION_DASHES = [4, 1.5];
const PACES: [FlowLevel, number][] = [
  ['free', 8],
  ['slow', 4.5],
  ['queuing', 2],
  ['stopped', 0.5],
];

/** Roads by their `level`, with the slower over the faster and closures on top. */
export function flowLook({flow}: Palette, isAnimated: boolean): Rule {
  const level = (name: FlowLevel, more?: object): Rule => ({
    id: name,
    filter: {level: name},
    parameters: {color: flow[name][0], outline: {color: flow[name][1]}, ...more},
  });
  const dashes = (name: FlowLevel, dash: number[]) => ({dash, dash_background_color: flow[name][1]});
  return {
    id: 'flow',
    draw: ['lines'],
    parameters: {
      width: roadSize({roads: 1}),
      offset: sideOffset({roads: 1}),
      cap: 'round',
      join: 'round',
      dash_cap: 'butt',
      outline: {width: roadSize({casings: 1}), dash: null, hollow: true},
    },
    sublayers: [
      level('unknown'),
      ...PACES.map(([name, pace]) => level(name, isAnimated ? {...dashes(name, MOTION_DASHES), dash_speed: pace} : {})),
      level('closed', {...dashes('closed', CLOSURE_DASHES), cap: 'butt'}),
    ],
  };
}
