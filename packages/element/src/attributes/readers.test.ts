import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {readArea, readBounds, readPosition} from './positions.ts';
import {baseUrlAgainst, listOf, numberWithin, oneOf, readLocale, readNumber, readOrReport} from './readers.ts';

function complaint(value, read) {
  const problems = [];
  assert.equal(
    readOrReport('name', value, read, problem => problems.push(problem)),
    undefined,
  );
  return problems[0]?.message;
}

it('reads decimal numbers, and nothing that merely converts to one', () => {
  assert.deepEqual([' 12 ', '-.5', '1e2', 0].map(readNumber), [12, -0.5, 100, 0]);
  for (const value of ['', '0x10', '12px', 'Infinity', NaN, [], true])
    assert.match(complaint(value, readNumber), /number/);
});

it('names the value, the rule and the likely fix', () => {
  assert.equal(complaint('1,5', readNumber), 'name="1,5": must be a number, with a decimal point: "1.5".');
  assert.match(complaint('139.7, 35.7', readPosition), /within ±90.*Try "35.7, 139.7"/);
  assert.match(complaint('de_DE', readLocale), /"de-DE"/);
  assert.match(complaint('2', numberWithin(0, 1)), /from 0 to 1/);
  assert.match(complaint('a, c', listOf(oneOf(['a', 'b']))), /"c" is not one of a, b/);
});

it('says nothing of an absent value', () => {
  assert.equal(complaint(null, readNumber), undefined);
});

it('reads a position from text or an object, but not from an array, whose order nobody agrees on', () => {
  for (const value of ['52.5, 4', '52.5 4', {lat: 52.5, lng: 4}])
    assert.deepEqual(readPosition(value), {lat: 52.5, lng: 4});
  for (const value of [[52.5, 4], '52.5', '1, 2, 3', '1,', {lat: 1}])
    assert.match(complaint(value, readPosition), /two numbers/);
});

it('reads bounds from text, edges or positions', () => {
  const bounds = {south: 1, west: 2, north: 3, east: 4};
  for (const value of [
    '1, 2, 3, 4',
    bounds,
    [
      {lat: 3, lng: 2},
      {lat: 1, lng: 4},
    ],
  ])
    assert.deepEqual(readBounds(value), bounds);
  assert.match(
    complaint(
      [
        [4, 52],
        [5, 53],
      ],
      readBounds,
    ),
    /\{lat, lng\}: a list does not say/,
  );
  assert.match(complaint('3, 2, 1, 4', readBounds), /order/);
  assert.match(complaint('1, 2, 1, 4', readArea), /area/);
});

it('takes a base URL only if it is clear which host it means', () => {
  const read = baseUrlAgainst('https://page.example/app/');
  assert.deepEqual(['/', './api/', 'https://proxy.example/'].map(read), [
    'https://page.example',
    'https://page.example/app/api',
    'https://proxy.example',
  ]);
  for (const value of ['proxy.example', 'ftp://proxy.example', '/api?a=1'])
    assert.match(complaint(value, read), /must start/);
});

it('gives finite numbers or a complaint for any text', () => {
  const texts = fc.string({unit: fc.constantFrom(...'0123456789 ,.-e')});
  fc.assert(
    fc.property(texts, text => {
      let complaints = 0;
      const position = readOrReport('center', text, readPosition, () => complaints++);
      return position ? Math.abs(position.lat) <= 90 && Number.isFinite(position.lng) : complaints === 1;
    }),
  );
});
