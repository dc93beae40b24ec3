import assert from 'node:assert/strict';
import {it} from 'node:test';
import {compileStyle} from './json/compile-style.ts';
import {localizePlan} from './localize.ts';
import {asText, evaluate} from './value.ts';

const MUNICH = {name: 'München', name_en: 'Munich', 'name:it': 'Monaco', 'name:zh-Hant': '慕尼黑', ref: 'M'};

function planOf(field) {
  const layers = [{id: 'names', type: 'symbol', source: 'g', layout: {'text-field': field}}];
  return compileStyle({sources: {g: {type: 'geojson', data: {}}}, layers}, '').plan;
}

function shown(field, locale, properties = MUNICH) {
  const [{layout}] = localizePlan(planOf(field), locale).layers;
  return asText(evaluate(layout['text-field'], {zoom: 0}, {type: 1, properties}));
}

it('prefers name:xx or name_xx, by the longest part of the locale that a feature has', () => {
  assert.deepEqual(
    ['en-GB', 'it', 'zh-Hant-TW', 'fi', undefined].map(locale => shown('{name}', locale)),
    ['Munich', 'Monaco', '慕尼黑', 'München', 'München'],
  );
});

it('finds the name in any spelling of the text', () => {
  for (const field of [
    ['get', 'name_en'],
    ['coalesce', ['get', 'name:latin'], ['get', 'name']],
    ['format', ['get', 'name'], {'font-scale': 2}],
    ['step', ['zoom'], ['to-string', ['get', 'name']], 5, ''],
    {stops: [[0, '{name}']]},
  ]) {
    assert.equal(shown(field, 'it'), 'Monaco', JSON.stringify(field));
  }
  assert.equal(shown(['upcase', ['get', 'name']], 'it'), 'MONACO');
});

it('shows a second name only where it differs from the translation', () => {
  const athens = {'name:latin': 'Athína', 'name:nonlatin': 'Αθήνα', 'name:el': 'Αθήνα', 'name:de': 'Athen'};
  assert.equal(shown('{name:latin} {name:nonlatin}', 'de', athens), 'Athen Αθήνα');
  assert.equal(shown('{name:latin} {name:nonlatin}', 'el', athens).trim(), 'Αθήνα');
});

it('leaves the names that a text only tests as they are', () => {
  assert.equal(shown(['case', ['==', ['get', 'name'], 'München'], 'yes', 'no'], 'it'), 'yes');
  assert.equal(shown(['match', ['get', 'name'], 'München', ['get', 'name'], 'no'], 'it'), 'Monaco');
});

it('rebuilds only the layers that show a name', () => {
  const keeps = field =>
    localizePlan(planOf(field), 'it').layers[0].geometryKey === planOf(field).layers[0].geometryKey;
  assert.deepEqual(['{ref}', '{name}'].map(keeps), [true, false]);
});
