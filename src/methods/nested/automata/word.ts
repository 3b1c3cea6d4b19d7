import { runLength, type Run } from '../../../net/run.ts';
import { lettersOf, type Automaton } from './read.ts';

const MAX_SPELLED = 10_000n;

/** The run with each step replaced by some others, or by none. */
export function rewriteRun<From, To>(run: Run<From>, change: (step: From) => readonly To[]): Run<To> {
  return run.flatMap((step): Run<To> => {
    if (typeof step !== 'object' || !step || !('repeat' in step)) return change(step);
    const inner = rewriteRun(step.run, change);
    return inner.length > 0 ? [{ repeat: step.repeat, run: inner }] : [];
  });
}

/** What a run reads. Its steps count the actions of all rules in one row. */
export function wordOf({ rules }: Automaton, run: Run): Run<string> {
  const letters = rules.flatMap(({ actions }) => actions.map((action) => lettersOf([action])));
  return rewriteRun(run, (label) => letters[label]);
}

export function* stepsOf<Step extends number | string>(run: Run<Step>): Generator<Step> {
  for (const step of run) {
    if (typeof step !== 'object') yield step;
    else for (let round = 0; round < step.repeat; round++) yield* stepsOf(step.run);
  }
}

/** Letters stand side by side unless one of them is long. A very long word keeps its repeats, as `(ab)^50000`. */
export function spell(word: Run<string>, alphabet: readonly string[]): string {
  const gap = alphabet.some((letter) => [...letter].length > 1) ? ' ' : '';
  const folded = (part: Run<string>): string =>
    part.map((step) => (typeof step === 'string' ? step : `(${folded(step.run)})^${step.repeat}`)).join(' ');
  return runLength(word) <= MAX_SPELLED ? [...stepsOf(word)].join(gap) : folded(word);
}
