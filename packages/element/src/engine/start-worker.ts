/** Starts the workers that lie beside this script, wherever the script came from. */

interface TrustedTypes {
  createPolicy(name: string, rules: {createScriptURL(url: string): string}): {createScriptURL(url: string): string};
}

declare const trustedTypes: TrustedTypes | undefined;

const SCRIPT_URL = import.meta.url;
const wrappers = new Map<string, string>();
let policy: ReturnType<TrustedTypes['createPolicy']> | undefined;

// Bundlers find a worker only where it is spelled exactly like this.
export function startRenderWorker(): Worker {
  return start('render-worker.js', () => new Worker(new URL('./render-worker.js', import.meta.url), {type: 'module'}));
}

export function startTileWorker(): Worker {
  return start('tile-worker.js', () => new Worker(new URL('./tile-worker.js', import.meta.url), {type: 'module'}));
}

export function startFeedWorker(): Worker {
  return start('feed-worker.js', () => new Worker(new URL('./feed-worker.js', import.meta.url), {type: 'module'}));
}

function start(file: string, startPlainly: () => Worker): Worker {
  const url = new URL(file, SCRIPT_URL);
  const wrapper = url.protocol.startsWith('http') && url.origin !== origin ? wrapperOf(url.href) : undefined;
  if (!policy) {
    try {
      return wrapper ? new Worker(wrapper, {type: 'module'}) : startPlainly();
    } catch (error) {
      // Only this refusal tells that the page requires Trusted Types.
      if (!(error instanceof TypeError) || typeof trustedTypes === 'undefined') throw error;
      policy = trustedTypes.createPolicy('traffic-map', {createScriptURL: own => own});
    }
  }
  return new Worker(policy.createScriptURL(wrapper ?? url.href), {type: 'module'});
}

/** A worker's own script must have the page's origin, but it may import one from anywhere. */
function wrapperOf(url: string): string {
  const wrapper =
    wrappers.get(url) ?? URL.createObjectURL(new Blob([`import ${JSON.stringify(url)};`], {type: 'text/javascript'}));
  wrappers.set(url, wrapper);
  return wrapper;
}
