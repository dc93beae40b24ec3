import type {CDPSession} from 'playwright-core';

type Hear = (params: Record<string, string>) => void;

/** One call of the DevTools protocol. `hear` gets the events that come before its answer. */
export type Call = <Answer>(method: string, params?: object, hear?: Hear) => Promise<Answer>;

/** For what Playwright has no session for, such as workers: the calls go through that of the browser. */
export async function attachTo(browser: CDPSession, targetId: string): Promise<Call> {
  const {sessionId} = await browser.send('Target.attachToTarget', {targetId, flatten: false});
  let lastCall = 0;
  return (method, params, hear) =>
    new Promise((resolve, reject) => {
      const id = ++lastCall;
      const listen = (event: {sessionId: string; message: string}) => {
        if (event.sessionId !== sessionId) return;
        const answer = JSON.parse(event.message);
        if (answer.params) hear?.(answer.params);
        if (answer.id !== id) return;
        browser.off('Target.receivedMessageFromTarget', listen).off('close', fail);
        if (answer.error) reject(new Error(`${method}: ${answer.error.message}`));
        else resolve(answer.result);
      };
      const fail = () => reject(new Error(`${method}: the browser has closed.`));
      browser.on('Target.receivedMessageFromTarget', listen).on('close', fail);
      browser
        .send('Target.sendMessageToTarget', {sessionId, message: JSON.stringify({id, method, params})})
        .catch(reject);
    });
}
