import {MapError, type Problem, toProblem} from './map-error.ts';

/** The answer to a call across threads. */
export type Outcome<Result> = {result: Result} | {problem: Problem};

/** Runs the answering side of a call, turning whatever it throws into a problem with this code. */
export async function outcomeOf<Result>(code: string, work: () => Result | Promise<Result>): Promise<Outcome<Result>> {
  try {
    return {result: await work()};
  } catch (error) {
    return {problem: toProblem(error, code)};
  }
}

/** The asking side of calls across threads: matches each answer to its promise by a number. */
export class PendingCalls<Result> {
  #last = 0;
  #waiting = new Map<number, (outcome: Outcome<Result>) => void>();

  start(send: (call: number) => void): Promise<Result> {
    const call = ++this.#last;
    return new Promise((resolve, reject) => {
      send(call);
      this.#waiting.set(call, outcome => {
        if ('result' in outcome) resolve(outcome.result);
        else reject(new MapError(outcome.problem.code, outcome.problem.message, outcome.problem));
      });
    });
  }

  settle(call: number, outcome: Outcome<Result>) {
    this.#waiting.get(call)?.(outcome);
    this.#waiting.delete(call);
  }

  settleAll(outcome: Outcome<Result>) {
    for (const call of [...this.#waiting.keys()]) this.settle(call, outcome);
  }
}
