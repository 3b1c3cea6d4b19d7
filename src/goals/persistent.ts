/** Any method that answers `reach` can look for a marking with a conflict. */
import { conflictAfter } from '../methods/mayr/exact-set.ts';
import { conflictFormula } from '../net/conflicts.ts';
import { initialMarking } from '../net/firing.ts';
import { gaveUp, strategy } from '../strategy/strategy.ts';

export const persistentByReach = strategy({
  method: undefined,
  goal: 'persistent',
  title: 'looking for a conflict',
  seeks: 'run',
  *solve(task) {
    const { net } = task;
    const [outcome] = yield* task.ask([{ kind: 'reach', target: yield* conflictFormula(net) }]);
    if (gaveUp(outcome)) return outcome;
    if (outcome.kind === 'unreachable') return { ...outcome, kind: 'persistent' };
    const conflict = conflictAfter(net, initialMarking(net, outcome.parameters), outcome.run);
    return { ...outcome, ...conflict, kind: 'conflict' };
  },
});
