/** Can the initial marking be reached again from every reachable marking? */
import type { Finding } from '../../evidence/finding.ts';
import { and, not } from '../../math/formula.ts';
import type { Work } from '../../math/work.ts';
import { isMarkedGraph } from '../../net/classes.ts';
import type { Marking } from '../../net/compile.ts';
import { initialMarking } from '../../net/firing.ts';
import { flowOf } from '../../net/flow.ts';
import { deadlockFormula, exactlyFormula } from '../../net/variables.ts';
import { emptySiphon } from '../../net/empty-siphon.ts';
import { rangesOf } from '../coverability/starts.ts';
import { gaveUp, strategy, type Outcome, type Strategy, type Task } from '../strategy.ts';
import {
  askFrom,
  atMostFor,
  invariantFrom,
  proves,
  refutes,
  shortened,
  stuckAfter,
  withoutParameters,
} from './asking.ts';
import { searchComponents, whatWasSearched, type Component } from './components.ts';
import { withoutTests } from './live.ts';
import { everyStepUndoes } from './undoing.ts';
import { Tours, tourLengths } from './tours.ts';

const WALKS = 60;

function* noReturn(task: Task, run: readonly number[], end: Marking, proof: Finding): Work<Finding> {
  const { invariant, exhaustive } = proof;
  return { holds: false, run: yield* shortened(task, run, end), afterRun: invariant, exhaustive };
}

const byComponents = strategy({
  method: 'explore',
  goal: 'reversible',
  title: 'strongly connected components',
  seeks: 'proof',
  share: 12,
  startsAfter: 0,
  opens: true,
  objection: withoutParameters,
  *solve(task) {
    const home = exactlyFormula(task.net.initial);
    function* leadsAway({ marking, run, reduced }: Component): Work<Outcome | undefined> {
      if (run.length === 0) return undefined;
      if (!reduced) {
        const invariant = yield* invariantFrom(task, marking, home);
        const exhaustive = invariant
          ? undefined
          : 'The run ends in a terminal component that lacks the initial marking.';
        return yield* noReturn(task, run, marking, { holds: false, invariant, exhaustive });
      }
      // Stubborn sets may have left out the way home.
      const outcome = yield* askFrom(task, marking, home);
      if (gaveUp(outcome)) return { gaveUp: 'it is open whether a terminal component leads back' };
      return outcome.holds ? undefined : yield* noReturn(task, run, marking, outcome);
    }
    const ending = yield* searchComponents(task.net, task.memory, { terminal: leadsAway });
    if (!('markings' in ending)) return ending;
    return {
      holds: true,
      exhaustive: `Each terminal component of ${whatWasSearched(ending)} leads to the initial marking.`,
    };
  },
});

const byDeadlock = strategy({
  method: undefined,
  goal: 'reversible',
  title: 'looking for a deadlock',
  seeks: 'run',
  share: 1,
  startsAfter: 30,
  objection: withoutParameters,
  *solve(task) {
    const { net } = task;
    const [outcome] = yield* task.ask([
      { kind: 'reach', target: and([deadlockFormula(net), not(exactlyFormula(net.initial))]) },
    ]);
    return proves(outcome) ? stuckAfter(net, outcome) : { gaveUp: 'no deadlock was found' };
  },
});

/** Walks fire new transitions first, and a transition that nothing undoes spoils every marking after it. */
const byWalks = strategy({
  method: undefined,
  goal: 'reversible',
  title: 'walks with no way back',
  seeks: 'run',
  share: 1,
  startsAfter: 20,
  objection: withoutParameters,
  *solve(task) {
    const { net } = task;
    const [tours, home] = [new Tours(net), exactlyFormula(net.initial)];
    const lengths = tourLengths(2 + net.transitions.length, Infinity);
    for (let [walks, milliseconds] = [0, 400]; walks < WALKS; walks++) {
      const { run, end } = yield* tours.next(lengths.next().value);
      const outcome = yield* atMostFor(milliseconds, askFrom(task, end, home));
      if (refutes(outcome)) return { ...(yield* noReturn(task, run, end, outcome)), method: outcome.method };
      if (!outcome) milliseconds *= 1.5;
    }
    return { gaveUp: 'no random walk ended where there is provably no way back' };
  },
});

const byStructure = strategy({
  method: 'explore',
  goal: 'reversible',
  title: 'undoing each transition',
  seeks: 'proof',
  share: 1,
  startsAfter: 10,
  objection: withoutTests,
  *solve({ net }) {
    const least = initialMarking(net, rangesOf(net).least);
    if (isMarkedGraph(net) && emptySiphon(flowOf(net), least).places.length === 0)
      return { holds: true, exhaustive: 'The net is a marked graph with a token on every circuit.' };
    return (yield* everyStepUndoes(net))
      ? { holds: true, exhaustive: 'Every firing can be undone with the tokens that it gives.' }
      : { gaveUp: 'not every transition can be undone on its own' };
  },
});

export const reversibleStrategies: readonly Strategy[] = [byComponents, byDeadlock, byWalks, byStructure];
