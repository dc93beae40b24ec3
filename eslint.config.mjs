import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The packages that each package may import. */
const MAY_IMPORT = {
  io: [],
  geo: [],
  style: ['io', 'geo'],
  tiles: ['io', 'geo', 'style'],
  render: ['io', 'geo', 'style', 'tiles'],
  openlr: ['io', 'geo', 'tiles'],
  traffic: ['io', 'geo', 'style', 'tiles', 'openlr'],
  cli: ['io', 'geo', 'style', 'tiles', 'openlr', 'traffic'],
  element: ['io', 'geo', 'style', 'tiles', 'render', 'openlr', 'traffic'],
};

function importsOnly(files, allowed) {
  const patterns = [
    {
      regex: `^@traffic-map/(?!(${allowed.join('|')})/)`,
      message: `This folder may import only: ${allowed.join(', ') || 'public entries'}.`,
    },
    {regex: '^\\.\\./.*\\bsrc/', message: 'Import another package by its name.'},
    {regex: '^maplibre-gl($|/)', message: 'The peer is for tests and benchmarks only.'},
  ];
  return {files: [files], rules: {'no-restricted-imports': ['error', {patterns}]}};
}

export default [
  {ignores: ['**/dist', '**/.cache']},
  js.configs.recommended,
  ...typescript.configs.strict,
  {
    languageOptions: {globals: {...globals.browser, ...globals.node, ...globals.mocha}},
    rules: {'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error'},
  },
  {files: ['**/*.test.*', 'test/**'], rules: {'@typescript-eslint/no-unused-expressions': 'off'}},
  ...Object.entries(MAY_IMPORT).map(([name, allowed]) => importsOnly(`packages/${name}/**`, allowed)),
  importsOnly('demo/**', []),
];
