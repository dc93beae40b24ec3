const CHANNEL = `uploads ${crypto.randomUUID()}`;
const moduleOf = code => URL.createObjectURL(new Blob([code], {type: 'text/javascript'}));

// The render worker of this page counts the meshes that it hands to the GPU, and answers with the count when asked.
const SPY = moduleOf(`
  let count = 0;
  const {bufferData} = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.bufferData = function (...args) {
    count++;
    return bufferData.apply(this, args);
  };
  const channel = new BroadcastChannel('${CHANNEL}');
  channel.onmessage = () => channel.postMessage(count);
`);
window.Worker = class extends Worker {
  constructor(url, options) {
    super(String(url).includes('render-worker') ? moduleOf(`import '${SPY}'; import '${url}';`) : url, options);
  }
};

/** So far, by the render worker. This file must be imported before the page's first map. */
export function uploads() {
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage('count');
  return new Promise(answered => (channel.onmessage = ({data}) => answered(data))).finally(() => channel.close());
}
