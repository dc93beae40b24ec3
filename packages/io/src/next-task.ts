/** Lets the thread do whatever else is waiting. A timer would wait a second each time in a hidden tab. */
export function nextTask(): Promise<unknown> {
  const {port1, port2} = new MessageChannel();
  port2.postMessage(0);
  return new Promise(resolve => (port1.onmessage = resolve)).finally(() => port1.close());
}
