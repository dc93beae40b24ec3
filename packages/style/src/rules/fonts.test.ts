import assert from 'node:assert/strict';
import {it} from 'node:test';
import {fontStack, readFonts} from './fonts.ts';

it('finds the nearest face for the weight and style that a label asks for', () => {
  const files = readFonts({
    'My Sans': [{url: 'regular'}, {url: 'bold', weight: 'bold'}, {url: 'italic', style: 'italic'}],
  });
  const faceFor = (weight, isItalic) =>
    files.find(({name}) => name === fontStack('"My Sans", serif', weight, isItalic).split(',')[0]).url;
  assert.deepEqual([faceFor(300, false), faceFor(600, false), faceFor(900, true)], ['regular', 'bold', 'italic']);
});

it('loads nothing for an external or a removed family', () => {
  assert.deepEqual(readFonts({A: 'external', B: [], C: null}), []);
});
