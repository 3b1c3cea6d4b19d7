/** Ways to a marking from which a transition never fires again. They work on unbounded nets too. */
import { deadlockFormula } from '../net/variables.ts';
import { deadAfter, firingGoals, proves, refutes, stuckAfter } from '../strategy/asking.ts';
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
