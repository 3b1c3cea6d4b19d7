import type { Work } from '../math/work.ts';
import { solve as decide, type Language, type Solution } from '../methods/nested/solve.ts';
import { NoAnswer, type JobContext } from './job.ts';

interface Input {
  readonly language: Language;
  readonly text: string;
}

/** Whether a formula is satisfiable, or an automaton accepts some word. */
export default function* solve({ language, text }: Input, { memory }: JobContext): Work<Solution> {
  const outcome = yield* decide(language, text, memory);
  if ('gaveUp' in outcome) throw new NoAnswer(outcome.gaveUp);
  return outcome;
}

declare module './job.ts' {
  interface Jobs {
    solve: typeof solve;
  }
}
