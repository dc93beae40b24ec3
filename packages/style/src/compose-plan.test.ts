import assert from 'node:assert/strict';
import {it} from 'node:test';
import {composePlan} from './compose-plan.ts';
import {compileStyle} from './json/compile-style.ts';

/** A letter for each layer: `f` a fill, `l` a line, `t` a text, `i` an icon. The overlay is `*`. */
function orderWith(letters) {
  const kinds = {
    f: {type: 'fill'},
    l: {type: 'line'},
    t: {type: 'symbol', layout: {'text-field': '{name}'}},
    i: {type: 'symbol', layout: {'icon-image': 'arrow'}},
    '*': {type: 'line'},
  };
  const planOf = (list, source) => {
    const layers = [...list].map((letter, at) => ({id: letter + at, source, ...kinds[letter]}));
    return compileStyle({sources: {[source]: {type: 'geojson', data: {}}}, layers}, '').plan;
  };
  const {layers} = composePlan(planOf(letters, 'base'), new Map([['child', planOf('*', 'own')]]));
  return layers.map(({id}) => id[0]).join('');
}

it('lays an overlay over the roads and their arrows, and under the labels', () => {
  assert.equal(orderWith('fllitt'), 'flli*tt');
});

it('lays it on top where there are no labels', () => {
  assert.deepEqual(['', 'fl'].map(orderWith), ['*', 'fl*']);
});

it('is not misled by a name under the roads, or by a border over the labels', () => {
  assert.equal(orderWith('ftllltttlt'), 'ftlll*tttlt');
});
