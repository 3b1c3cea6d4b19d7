/** Can the initial marking be reached again from every reachable marking? */
import { and, not } from '../math/formula.ts';
import { deadlockFormula, exactlyFormula } from '../net/variables.ts';
import { tourLengths, Tours } from '../search/walk/tours.ts';
import { askFrom, atMostFor, noReturn, proofIn, proves, refutes, stuckAfter } from '../strategy/asking.ts';
import { strategy, withoutParameters } from '../strategy/strategy.ts';

const WALKS = 60;

export const noReturnByDeadlock = strategy({
  method: undefined,
  goal: 'reversible',
  title: 'looking for a deadlock',
  seeks: 'run',
  objection: withoutParameters,
  *solve(task) {
    const { net } = task;
    const [outcome] = yield* task.ask([
      { kind: 'reach', target: and([deadlockFormula(net), not(exactlyFormula(net.initial))]) },
    ]);
    return proves(outcome)
      ? { kind: 'no-return', ...stuckAfter(net, outcome) }
      : { gaveUp: 'no deadlock was found' };
  },
});

/** Walks fire new transitions first, and a transition that nothing undoes spoils every marking after it. */
export const noReturnByWalks = strategy({
  method: undefined,
  goal: 'reversible',
  title: 'walks with no way back',
  seeks: 'run',
  objection: withoutParameters,
  *solve(task) {
    const { net } = task;
    const [tours, home] = [new Tours(net), exactlyFormula(net.initial)];
    const lengths = tourLengths(2 + net.transitions.length, Infinity);
    for (let [walks, milliseconds] = [0, 400]; walks < WALKS; walks++) {
      const { run, end } = yield* tours.next(lengths.next().value);
      const outcome = yield* atMostFor(milliseconds, askFrom(task, end, home));
      if (refutes(outcome))
        return { ...(yield* noReturn(task, run, end, proofIn(outcome))), method: outcome.method };
      if (!outcome) milliseconds *= 1.5;
    }
    return { gaveUp: 'no random walk ended where there is provably no way back' };
  },
});
