import type { Work } from '../../../math/work.ts';

/** Like `within`, but counts pauses and not time, so that a slow machine finds the same invariant as a fast one. */
export function* withinSteps<T>(steps: number, work: Work<T>): Work<T | undefined> {
  try {
    for (let taken = 0; taken < steps; taken++) {
      const step = work.next();
      if (step.done) return step.value;
      yield step.value;
    }
    return undefined;
  } finally {
    work.return(undefined as T);
  }
}
