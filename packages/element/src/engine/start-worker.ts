/** Starts the workers, wherever this script came from and whatever has bundled it. It lies in chunks/, under them. */

interface ScriptPolicy {
  createScriptURL(url: string): string;
}

declare const trustedTypes: {createPolicy(name: string, rules: ScriptPolicy): ScriptPolicy} | undefined;

/** Up to version 7, Vite's dev server copies this script into its cache and leaves the workers behind. */
const IN_VITE_CACHE = /\/node_modules\/\.vite\/(?=\w+-worker\.js)/;

const wrappers = new Map<string, string>();
let policy: ScriptPolicy | undefined;

// Bundlers find a worker only where it is spelled exactly like this.
export function startRenderWorker(): Worker {
  return start(() => new Worker(new URL('../render-worker.js', import.meta.url), {type: 'module'}));
}

export function startTileWorker(): Worker {
  return start(() => new Worker(new URL('../tile-worker.js', import.meta.url), {type: 'module'}));
}

export function startFeedWorker(): Worker {
  return start(() => new Worker(new URL('../feed-worker.js', import.meta.url), {type: 'module'}));
}

function start(spelling: () => Worker): Worker {
  const [given, options] = argumentsIn(spelling);
  const url = new URL(String(given).replace(IN_VITE_CACHE, '/node_modules/traffic-map/dist/unsplit/'));
  const isForeign = url.protocol.startsWith('http') && url.origin !== origin;
  policy ??= createPolicy();
  return new Worker(policy.createScriptURL(isForeign ? wrapperOf(url.href, options) : url.href), options);
}

/**
 * A bundler rewrites the worker's address and type inside that spelling, and nowhere else. They may need a wrapper or a
 * policy before the browser takes them, so for this one call a stand-in takes them down.
 */
function argumentsIn(spelling: () => Worker): ConstructorParameters<typeof Worker> {
  const real = Worker;
  let given: ConstructorParameters<typeof Worker> = [''];
  Reflect.set(globalThis, 'Worker', function (...args: typeof given) {
    given = args;
  });
  try {
    spelling();
  } finally {
    globalThis.Worker = real;
  }
  return given;
}

function createPolicy(): ScriptPolicy {
  const rules = {createScriptURL: (own: string) => own};
  try {
    return typeof trustedTypes === 'undefined' ? rules : trustedTypes.createPolicy('traffic-map', rules);
  } catch {
    // The page allows no policy of this name. Its default policy may still let the address pass.
    return rules;
  }
}

/** A worker's own script must have the page's origin, but it may import one from anywhere. */
function wrapperOf(url: string, options?: WorkerOptions): string {
  const address = JSON.stringify(url);
  const script = options?.type === 'module' ? `import ${address};` : `importScripts(${address});`;
  const wrapper = wrappers.get(url) ?? URL.createObjectURL(new Blob([script], {type: 'text/javascript'}));
  wrappers.set(url, wrapper);
  return wrapper;
}
