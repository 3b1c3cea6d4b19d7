/** Classical soundness of a workflow net (van der Aalst), as one smaller goal for each of its conditions. */
import type { Finding, SoundnessFailure } from '../evidence/check/finding.ts';
import { and, atLeast } from '../math/formula.ts';
import { variablesOf } from '../math/rewrite.ts';
import { single, sumOf } from '../math/sum.ts';
import type { Work } from '../math/work.ts';
import { workflowEnds } from '../net/classes.ts';
import { nameOf, type CompiledNet } from '../net/compile.ts';
import { isMonotone } from '../net/firing.ts';
import type { Run } from '../net/run.ts';
import { firingVariable } from '../net/variables.ts';
import type { Goal } from '../question/question.ts';
import { atMostFor, proves, refutes } from '../strategy/asking.ts';
import { gaveUp, strategy, type Outcome, type Task } from '../strategy/strategy.ts';

/** A failure waits this long for the conditions before it, so that a small net always names the same failure. */
const IN_ORDER_MILLISECONDS = 1500;

interface Condition {
  readonly failure: SoundnessFailure;
  /** Holds if the condition does. */
  decide(): Work<Outcome>;
}

function runWithout(run: Run, transition: number): Run {
  return run
    .filter((step) => step !== transition)
    .map((step) => (typeof step === 'number' ? step : { ...step, run: runWithout(step.run, transition) }));
}

/** The sink can always be marked if an added transition that only reads it is live. */
function* canComplete(task: Task, sink: number): Work<Outcome> {
  const added = task.net.transitions.length;
  const reader = { id: 'completion', atLeast: [{ place: sink, count: 1 }], fewerThan: [], effect: [] };
  const net: CompiledNet = { ...task.net, transitions: [...task.net.transitions, reader] };
  const [outcome] = yield* task.ask([{ kind: 'live', transitions: [added] }], { net });
  if (!refutes(outcome)) return outcome;
  const carriesBack = outcome.afterRun?.every(
    (fact) => fact.kind !== 'formula' || !variablesOf(fact.formula).has(firingVariable(net, added)),
  );
  const proof = carriesBack
    ? { afterRun: outcome.afterRun }
    : { exhaustive: `No marking after the run has a token on ${nameOf(net.places[sink])}.` };
  return { holds: false, run: runWithout(outcome.run ?? [], added), method: outcome.method, ...proof };
}

function conditionsOf(task: Task, sink: number): Condition[] {
  const { net } = task;
  function* ask(goal: Goal): Work<Outcome> {
    return (yield* task.ask([goal]))[0];
  }
  function* endsProperly(): Work<Outcome> {
    const total = sumOf(net.places.map((_, place) => [place, 1]));
    const outcome = yield* ask({ kind: 'reach', target: and([atLeast(single(sink), 1), atLeast(total, 2)]) });
    return gaveUp(outcome) ? outcome : { holds: !outcome.holds, run: outcome.run, method: outcome.method };
  }
  const conditions: Condition[] = [
    { failure: 'bounded', decide: () => ask({ kind: 'bounded', places: [...net.places.keys()] }) },
    { failure: 'proper-completion', decide: endsProperly },
    { failure: 'option-to-complete', decide: () => canComplete(task, sink) },
    { failure: 'no-dead-transition', decide: () => ask({ kind: 'quasi-live' }) },
  ];
  return isMonotone(net) ? conditions : conditions.slice(1);
}

/** Boundedness follows from the other three, so only its failure counts. */
function verdict(
  conditions: readonly Condition[],
  outcomes: readonly (Outcome | undefined)[],
  source: string,
): Finding | undefined {
  const failed = outcomes.find(refutes);
  if (failed) return { ...failed, failure: conditions[outcomes.indexOf(failed)].failure };
  const needed = conditions.map((_, at) => outcomes[at]).slice(-3);
  if (!needed.every(proves)) return undefined;
  const exhaustive = `From one token on ${source}, the sink can always be reached, nothing is left behind when it is, and every transition can fire.`;
  return { holds: true, exhaustive, method: needed[1].method };
}

/** Lets the conditions work side by side, until `enough` says so or all have ended. */
function* decideAll(
  conditions: readonly Condition[],
  outcomes: (Outcome | undefined)[],
  enough: () => boolean,
): Work<void> {
  const open = new Map(
    conditions.flatMap((condition, at) => (outcomes[at] ? [] : [[at, condition.decide()] as const])),
  );
  try {
    while (open.size > 0 && !enough()) {
      const waits: Promise<unknown>[] = [];
      for (const [at, work] of open) {
        const step = work.next();
        if (step.value instanceof Promise) waits.push(step.value);
        if (!step.done) continue;
        outcomes[at] = step.value;
        open.delete(at);
        break;
      }
      yield waits.length > 0 && waits.length === open.size && !enough() ? Promise.race(waits) : undefined;
    }
  } finally {
    for (const work of open.values()) work.return({ gaveUp: 'another answer was enough' });
  }
}

export const sound = strategy({
  method: undefined,
  goal: 'sound',
  title: 'the conditions of soundness',
  seeks: 'proof',
  *solve(task) {
    const { net } = task;
    const ends = workflowEnds(net);
    if ('problem' in ends) return { holds: false, failure: 'workflow-net' };
    const source = nameOf(net.places[ends.source]);
    if (
      net.parameters.length > 0 ||
      net.initial.some((count, place) => count !== Number(place === ends.source))
    )
      return {
        gaveUp: `soundness needs the net to start with one token on ${source} and no other: set that marking, or use --initial`,
      };

    const conditions = conditionsOf(task, ends.sink);
    const outcomes: (Outcome | undefined)[] = conditions.map(() => undefined);
    const isSettled = (): boolean => verdict(conditions, outcomes, source) !== undefined;
    const isFirstFailure = (): boolean =>
      outcomes.slice(0, Math.max(0, outcomes.findIndex(refutes))).every(Boolean);
    yield* decideAll(conditions, outcomes, isSettled);
    yield* atMostFor(IN_ORDER_MILLISECONDS, decideAll(conditions, outcomes, isFirstFailure));
    const open = outcomes.slice(-3).find((outcome) => outcome && gaveUp(outcome));
    return verdict(conditions, outcomes, source) ?? open ?? { gaveUp: 'a condition is open' };
  },
});
