/** Why a formula holds, read off the run that the procedure finds. Each relation writes its variables into that run. */
import type { Affine } from '../../../math/rewrite.ts';
import type { Trace } from '../expression/firing.ts';
import type { Note } from '../expression/relation.ts';
import type { Derivation, Steps } from './model.ts';
import type { Closure } from './read.ts';

/** A relation writes `OPEN`, then the steps of each closure with `CLOSE` after them, and last its note. */
export const [OPEN, CLOSE] = [-1, -2];

export class Notebook {
  /** By label. */
  private readonly pages: { values: bigint[]; closures: readonly Closure[] }[] = [];

  /** `forms` go by the formula's variables. */
  note(forms: ReadonlyMap<number, Affine>, closures: readonly Closure[]): Note {
    const variables = [...forms.keys()];
    const labels = new Map<string, number>();
    const label = (given: readonly bigint[]): number => {
      const known = labels.get(String(given));
      if (known !== undefined) return known;
      const values: bigint[] = [];
      variables.forEach((variable, index) => (values[variable] = given[index]));
      labels.set(String(given), this.pages.length);
      return this.pages.push({ values, closures }) - 1;
    };
    return { kind: 'note', forms: [...forms.values()], label };
  }

  /** The derivations that follow each other in a trace. */
  stepsIn(trace: Trace): Steps {
    let at = 0;
    const steps = (): Steps => {
      const found: Steps[number][] = [];
      for (let item; (item = trace[at++]) !== undefined && item !== CLOSE;)
        found.push(
          typeof item === 'number' ? derivation() : { repeat: item.repeat, steps: this.stepsIn(item.trace) },
        );
      return found;
    };
    const derivation = (): Derivation => {
      const runs: Steps[] = [];
      while (at < trace.length && !this.pages[trace[at] as number]) runs.push(steps());
      const { values, closures } = this.pages[trace[at++] as number];
      return { values, closures: new Map(closures.map((closure, index) => [closure, runs[index]])) };
    };
    return steps();
  }
}
