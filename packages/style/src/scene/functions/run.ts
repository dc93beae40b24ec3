import {MapError} from '@traffic-map/io/map-error';

export const MOST_STEPS = 500_000;
const DEEPEST_CALL = 100;
const LONGEST_VALUE = 100_000;
/** Text is handled natively, far faster than a step of ours. */
const CHARACTERS_PER_STEP = 16;

/** A function passed a limit. Its own `catch` and `finally` never see this. */
export class Runaway extends MapError {
  constructor(excess: string) {
    super('runaway-function', `the function was stopped: ${excess}`);
  }
}

/** One call of a scene's function: what it may still spend, and what it may change. */
export class Run {
  #steps: number;
  #depth = 0;
  #made?: Set<object>;

  constructor(
    readonly global: unknown,
    readonly mostSteps = MOST_STEPS,
  ) {
    this.#steps = mostSteps;
  }

  spend(steps: number) {
    if ((this.#steps -= steps) < 0) throw new Runaway(`it took more than the limit of ${this.mostSteps} steps`);
  }

  checkTextLength(length: number) {
    if (length > LONGEST_VALUE) throw new Runaway(`it made a text longer than the limit of ${LONGEST_VALUE}`);
  }

  /** Pays for a text of this length, before it is made. */
  spendOnText(length: number) {
    this.checkTextLength(length);
    this.spendOnReading(length);
  }

  spendOnReading(characters: number) {
    if (characters > 0) this.spend(characters / CHARACTERS_PER_STEP);
  }

  /** Pays for a list of this length, before it is made. */
  spendOnList(length: number, added = length) {
    if (length > LONGEST_VALUE) throw new Runaway(`it made a list longer than the limit of ${LONGEST_VALUE}`);
    if (added > 0) this.spend(added);
  }

  /** Goes one level down: into a call, or into a nested value. */
  enter() {
    if (++this.#depth > DEEPEST_CALL) throw new Runaway(`it went deeper than the limit of ${DEEPEST_CALL} levels`);
  }

  leave() {
    this.#depth--;
  }

  /** Marks an object as made by this call. */
  own<Made extends object>(made: Made): Made {
    (this.#made ??= new Set()).add(made);
    this.spend(1);
    return made;
  }

  checkOwned(target: object) {
    if (!this.#made?.has(target)) {
      throw new TypeError('a function can change only the lists and objects that it made, not "feature" or "global"');
    }
  }
}

/**
 * The only kind of function that scene code ever holds. It is not a JavaScript function, so no native code can be
 * talked into calling it, and there is no constructor behind it.
 */
export class Callable {
  readonly #body: (run: Run, args: unknown[], self: unknown) => unknown;
  readonly #members?: Map<string, unknown>;

  constructor(body: (run: Run, args: unknown[], self: unknown) => unknown, members?: Map<string, unknown>) {
    this.#body = body;
    this.#members = members;
  }

  member(name: string): unknown {
    return this.#members?.get(name);
  }

  invoke(run: Run, args: unknown[], self?: unknown): unknown {
    run.spend(1 + args.length);
    run.enter();
    try {
      return this.#body(run, args, self);
    } finally {
      run.leave();
    }
  }
}

export function asCallable(value: unknown, name: string): Callable {
  if (value instanceof Callable) return value;
  throw new TypeError(`${name} is not a function that a scene can call`);
}

export type Method<Self> = (run: Run, args: unknown[], self: Self) => unknown;

/** Methods that can be called only on values of one kind. */
export function methodTable<Self>(isSelf: (value: unknown) => value is Self, methods: Record<string, Method<Self>>) {
  return new Map(
    Object.entries(methods).map(([name, method]) => [
      name,
      new Callable((run, args, self) => {
        if (isSelf(self)) return method(run, args, self);
        throw new TypeError(`${name} was called on the wrong kind of value`);
      }),
    ]),
  );
}
