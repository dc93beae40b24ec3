import type {Report} from '@traffic-map/io/map-error';

export interface ProblemMemory {
  /** The messages of the latest round. */
  reported?: Set<string>;
}

/** Starts a round of reading attributes. What was wrong in the round before is not reported again. */
export function onlyNewProblems(memory: ProblemMemory, report: Report): Report {
  const before = memory.reported;
  memory.reported = undefined;
  return problem => {
    const {message} = problem;
    const isNew = !before?.has(message) && !memory.reported?.has(message);
    (memory.reported ??= new Set()).add(message);
    if (isNew) report(problem);
  };
}
