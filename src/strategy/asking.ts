/** Smaller goals that the behavioural questions share. */
import type { Finding } from '../evidence/check/finding.ts';
import { endOfRun } from '../evidence/check/runs.ts';
import type { Formula } from '../math/formula.ts';
import type { Work } from '../math/work.ts';
import type { CompiledNet, Marking } from '../net/compile.ts';
import { isEnabled, startingAt } from '../net/firing.ts';
import { foldRun } from '../net/fold.ts';
import { runLength, type Run } from '../net/run.ts';
import { enabledFormula, exactlyFormula } from '../net/variables.ts';
import type { Goal } from '../question/question.ts';
import { gaveUp, type Outcome, type Task } from './strategy.ts';

/** How long a settled verdict waits for a shorter run, or for an invariant. */
const POLISH_MILLISECONDS = 1000;
const SHORT_RUN = 4;

export function proves(outcome: Outcome | undefined): outcome is Finding & { holds: true } {
  return outcome !== undefined && !gaveUp(outcome) && outcome.holds;
}

export function refutes(outcome: Outcome | undefined): outcome is Finding & { holds: false } {
  return outcome !== undefined && !gaveUp(outcome) && !outcome.holds;
}

/** Drops the work after this long by the clock. `within` would not do: it leaves out waits, and asking is waiting. */
export function* atMostFor<T>(milliseconds: number, work: Work<T>): Work<T | undefined> {
  if (milliseconds === Infinity) return yield* work;
  let late = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const alarm = new Promise((resolve) => (timer = setTimeout(() => resolve((late = true)), milliseconds)));
  try {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      if (late) return undefined;
      yield step.value instanceof Promise ? Promise.race([step.value, alarm]) : step.value;
    }
  } finally {
    clearTimeout(timer);
    work.return(undefined as T);
  }
}

export function* askFrom(task: Task, marking: Marking, target: Formula): Work<Outcome> {
  const [outcome] = yield* task.ask([{ kind: 'reach', target }], { net: startingAt(task.net, marking) });
  return outcome;
}

/** A run to the same marking, shorter if the other methods soon find one. */
export function* shortened(task: Task, run: readonly number[], end: Marking): Work<Run> {
  if (run.length <= SHORT_RUN) return run.slice();
  const outcomes = yield* atMostFor(
    POLISH_MILLISECONDS,
    task.ask([{ kind: 'reach', target: exactlyFormula(end) }]),
  );
  const found = proves(outcomes?.[0]) ? outcomes[0].run : undefined;
  return found && runLength(found) < run.length ? found : foldRun(run.slice());
}

/** For a target that is known to be out of reach from the marking: an invariant that shows it, if one comes soon. */
export function* invariantFrom(task: Task, marking: Marking, target: Formula): Work<Finding['afterRun']> {
  if (!task.net.transitions.some((transition) => isEnabled(transition, marking)))
    return [{ kind: 'markings', markings: [marking] }];
  const outcome = yield* atMostFor(POLISH_MILLISECONDS, askFrom(task, marking, target));
  if (proves(outcome)) throw new Error('a marking that the search ruled out is reachable');
  return refutes(outcome) ? outcome.invariant : undefined;
}

/** The run of a finding ends in a deadlock, so that one marking is all that follows. */
export function stuckAfter(net: CompiledNet, finding: Finding): Finding {
  const { run, parameters, method } = finding;
  const afterRun: Finding['afterRun'] = [{ kind: 'markings', markings: [endOfRun(net, finding)] }];
  return { holds: false, run, parameters, afterRun, method };
}

/** The goals that say whether the transitions can fire at all. */
export function firingGoals(net: CompiledNet, transitions: readonly number[]): Goal[] {
  return transitions.length === net.transitions.length
    ? [{ kind: 'quasi-live' }]
    : transitions.map((transition) => ({
        kind: 'reach',
        target: enabledFormula(net.transitions[transition]),
      }));
}

/** From the outcomes of `firingGoals` at the end of a run. */
export function deadAfter(outcomes: readonly Outcome[], asked: readonly number[]): Finding | undefined {
  const outcome = outcomes.find(refutes);
  if (!outcome) return undefined;
  const { invariant, exhaustive, method, transitions = [asked[outcomes.indexOf(outcome)]] } = outcome;
  return { holds: false, transitions, afterRun: invariant, exhaustive, method };
}

/** `proof` shows that the initial marking is out of reach from the end of the run. */
export function* noReturn(task: Task, run: readonly number[], end: Marking, proof: Finding): Work<Finding> {
  const { invariant, exhaustive } = proof;
  return { holds: false, run: yield* shortened(task, run, end), afterRun: invariant, exhaustive };
}
