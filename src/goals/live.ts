/** Ways to a marking from which a transition never fires again. They work on unbounded nets too. */
import { deadlockFormula } from '../net/variables.ts';
import { deadAfter, firingGoals, proves, refutes, runsFiring, stuckAfter } from '../strategy/asking.ts';
import { gaveUp, strategy, withoutParameters } from '../strategy/strategy.ts';

export const deadByDeadlock = strategy({
  method: undefined,
  goal: 'live',
  title: 'looking for a deadlock',
  seeks: 'run',
  objection: (_, { transitions }) => (transitions.length === 0 ? 'there is no transition' : undefined),
  *solve(task) {
    const [outcome] = yield* task.ask([{ kind: 'reach', target: deadlockFormula(task.net) }]);
    if (!proves(outcome))
      return { gaveUp: gaveUp(outcome) ? 'no deadlock was found' : 'there is no deadlock' };
    return {
      kind: 'dead-after-run',
      ...stuckAfter(task.net, outcome),
      transitions: [task.goal.transitions[0]],
    };
  },
});

export const deadFromTheStart = strategy({
  method: undefined,
  goal: 'live',
  title: 'looking for a dead transition',
  seeks: 'proof',
  objection: withoutParameters,
  *solve(task) {
    const { transitions } = task.goal;
    const dead = deadAfter(
      yield* task.ask(firingGoals(task.net, transitions), { enough: refutes }),
      transitions,
    );
    return dead ?? { gaveUp: 'no transition is known to be dead from the start' };
  },
});

/** Most live nets are reversible, and a few cycles say so, where runs to each transition would be many. */
export const liveByReturning = strategy({
  method: undefined,
  goal: 'live',
  title: 'returning to the start',
  seeks: 'proof',
  objection: withoutParameters,
  *solve(task) {
    const { transitions } = task.goal;
    const firing = yield* task.ask(firingGoals(task.net, transitions), { enough: refutes });
    if (!firing.every(proves)) return { gaveUp: 'a transition may be dead from the start' };
    const [returning] = yield* task.ask([{ kind: 'reversible' }]);
    if (!proves(returning)) return { gaveUp: 'the net is not known to be reversible' };
    const { cycles, descent, invariant, method } = returning;
    const runs = runsFiring(firing, transitions);
    if (runs && cycles) return { kind: 'live', cycles, invariant, runs, method };
    if (runs && descent) return { kind: 'live', descent, invariant, runs, method };
    const exhaustive = 'The net is reversible, so what can fire from the start can always fire again.';
    return { kind: 'live', exhaustive, method };
  },
});
