import assert from 'node:assert/strict';
import {readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {it} from 'node:test';
import ts from 'typescript';
import {unpackInto} from '../packed.mjs';
import {scratchFolder} from '../scratch.mjs';

const USE = `
  import 'traffic-map';
  import {defineElements, TrafficMapElement, type LatLng, type MapEvents} from 'traffic-map/elements';
  import {readFeed, type Incident} from 'traffic-map/feeds';
  import {decodeOpenLr, type OpenLrLocation} from 'traffic-map/openlr';

  defineElements({prefix: 'my'});
  const map: TrafficMapElement = document.createElement('traffic-map');
  map.center = '52, 4';
  const center: LatLng = map.center;
  map.addEventListener('change', ({detail}) => detail.cause satisfies 'user' | 'script');
  map.addEventListener('click', ({clientX}) => clientX satisfies number);
  document.addEventListener('map-error', ({detail}) => detail.message satisfies string);
  const onUpdate = ({detail}: MapEvents['traffic-update']) => detail.added.length;
  const [feature] = await map.queryRenderedFeatures([1, 2]);
  feature.geometry.type === 'Point' && (feature.geometry.coordinates satisfies number[]);
  document.createElement('map-layer').outlineColor = 'red';
  const location: OpenLrLocation = decodeOpenLr('');
  const category = (incident: Incident) => incident.properties.category === 'jam';

  // @ts-expect-error: not a part of a camera
  map.jumpTo({zom: 3});
  // @ts-expect-error: not in this event
  map.addEventListener('map-error', ({detail}) => detail.zoom);
  // @ts-expect-error: not a category
  (incident: Incident) => incident.properties.category === 'jelly';
  // @ts-expect-error: not a feed
  readFeed(1);
  // @ts-expect-error: Lit's insides are not public
  map.requestUpdate();
`;

const project = scratchFolder();
const installed = unpackInto(project);

it('has types for every entry, which need no other package and find mistakes', () => {
  const file = path.join(project, 'use.mts');
  writeFileSync(file, USE);
  const options = {strict: true, module: ts.ModuleKind.NodeNext, types: [], noEmit: true, skipDefaultLibCheck: true};
  const program = ts.createProgram([file], {...options, lib: ['lib.es2022.d.ts', 'lib.dom.d.ts']});
  assert.equal(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost(options)), '');
});

it('has a manifest of its elements', () => {
  const read = file => JSON.parse(readFileSync(path.join(installed, file), 'utf8'));
  const {declarations} = read(read('package.json').customElements).modules[0];
  const find = (tag, list, name) =>
    declarations.find(({tagName}) => tagName === tag)[list].find(item => item.name === name);
  assert.equal(find('traffic-map', 'attributes', 'api-key').fieldName, 'apiKey');
  assert.equal(find('traffic-map', 'attributes', 'mapStyle'), undefined);
  assert.equal(find('traffic-map', 'members', 'whenIdle').return.type.text, 'Promise<void>');
  assert.equal(find('traffic-map', 'events', 'map-error').type.text, 'CustomEvent<Problem>');
  assert.equal(find('map-layer', 'attributes', 'outline-color').fieldName, 'outlineColor');
  assert.equal(find('map-source', 'attributes', 'cluster').type.text, 'boolean');
});
