// Left alone, a bundler makes a file for each `import()`, and one more for each set of them that shares a module.
// Each of those is a request, and a round trip if another file has to arrive first. So what a page needs together is
// listed here. A chunk holds its modules and all that they import, less what an earlier chunk holds.
import {source} from './source.mjs';

function chunksOf(modulesByChunk) {
  const groups = Object.entries(modulesByChunk).map(([name, modules], index, all) => {
    const files = modules.map(source);
    return {name, test: file => files.includes(file), priority: all.length - index};
  });
  return {groups};
}

export const PAGE_CHUNKS = chunksOf({page: ['element/elements'], traffic: ['element/traffic/traffic-hub']});

export const WORKER_CHUNKS = chunksOf({
  // The last two are shared by later chunks, none of which should have to load another.
  'render-worker': ['element/workers/render-worker', 'tiles/geometry/offset-line', 'io/group-by'],
  labels: ['render/labels/label-engine', 'tiles/labels/build-labels'],
  rules: [
    'render/rules/rule-code',
    'style/markup/markup-reader',
    'style/rules/fonts',
    'tiles/rules/rule-builder',
    'tiles/worker/live-tiles',
    'traffic/tomtom/traffic-tile',
  ],
  picking: ['render/query', 'tiles/picking/pick'],
});
