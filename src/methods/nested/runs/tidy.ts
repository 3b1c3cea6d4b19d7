import { exact } from '../../../math/semilinear/vector.ts';
import type { Repeat, Run } from '../../../net/run.ts';
import type { Trace } from '../expression/firing.ts';

function asRepeat(step: number | Repeat): Repeat {
  return typeof step === 'number' ? { repeat: 1, run: [step] } : step;
}

/** The trace as a run, with equal neighbours joined into one repeat. */
export function runOf(trace: Trace): Run {
  const run: (number | Repeat)[] = [];
  for (const item of trace) {
    let step = typeof item === 'number' ? item : { repeat: exact(item.repeat), run: runOf(item.trace) };
    if (typeof step === 'object' && step.run.length === 1) {
      const inner = asRepeat(step.run[0]);
      step = { repeat: exact(step.repeat * inner.repeat), run: inner.run };
    }
    const [last, next] = [run.length > 0 && asRepeat(run[run.length - 1]), asRepeat(step)];
    if (last && JSON.stringify(last.run) === JSON.stringify(next.run))
      run[run.length - 1] = { repeat: exact(last.repeat + next.repeat), run: next.run };
    else run.push(step);
  }
  return run;
}
