/** One for all calls: the collector frees the ports of many in one long task. */
let channel: MessageChannel | undefined;
const waiting: (() => void)[] = [];

/** Lets the thread do whatever else is waiting. A timer would wait a second each time in a hidden tab. */
export function nextTask(): Promise<void> {
  const {port1, port2} = (channel ??= new MessageChannel());
  port1.onmessage ??= () => {
    waiting.shift()?.();
    // A port that is listened to keeps Node running.
    if (waiting.length === 0) port1.onmessage = null;
  };
  port2.postMessage(0);
  return new Promise(resolve => waiting.push(resolve));
}
