import {type Problem, toProblem, withoutSecrets} from '@traffic-map/io/map-error';
import {suggestName} from '../scene/files/nearest-name.ts';

const MOST_NOTES = 200;

export interface Note {
  level: 'error' | 'warning';
  problem: Problem;
  owner?: string;
}

/** Collects what is wrong with rules, while the rest of them compiles. */
export class Notes {
  readonly #byText = new Map<string, Note>();

  get all(): Note[] {
    return [...this.#byText.values()];
  }

  add(note: Note) {
    if (this.#byText.size < MOST_NOTES) this.#byText.set(`${note.owner} ${note.problem.message}`, note);
  }

  error(code: string, message: string, owner?: string) {
    this.add({level: 'error', problem: {code, message: withoutSecrets(message)}, owner});
  }

  warn(code: string, message: string, owner?: string) {
    this.add({level: 'warning', problem: {code, message: withoutSecrets(message)}, owner});
  }

  /** As `suggestName`, which reads all the names: that is saved once no more notes are kept. */
  suggest(name: string, names: Iterable<string>): string {
    return this.#byText.size < MOST_NOTES ? suggestName(name, names) : '';
  }

  /** Undefined, with an error, if `read` throws. */
  attempt<Result>(place: string, code: string, read: () => Result, owner?: string): Result | undefined {
    try {
      return read();
    } catch (error) {
      this.add({level: 'error', problem: toProblem(error, code, place), owner});
      return undefined;
    }
  }
}
