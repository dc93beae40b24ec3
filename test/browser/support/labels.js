// Labels in block letters, which make one blot each and need no font on the machine.
import {style} from './features.js';
import {blockGlyphs} from './files.js';
import {layer} from './ground.js';
import {serve} from './server.js';

export const LATIN_PATH = '/g/Blocks/0-255';
export const LATIN_BLOCKS = blockGlyphs(0, letter => /[a-z]/.test(letter) && 16);

export const serveGlyphs = routes => serve({[LATIN_PATH]: LATIN_BLOCKS, ...routes});

/** Each letter of a feature's `name` is 12 pixels wide. */
export const names = (layout, rest) =>
  layer('symbol', {}, {layout: {'text-field': '{name}', 'text-font': ['Blocks'], 'text-size': 24, ...layout}, ...rest});

export const labelled = (server, layers, sources, rest) =>
  style(layers, sources, {glyphs: server.url('/g/{fontstack}/{range}'), ...rest});
