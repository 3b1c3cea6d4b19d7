/** Method `backward`: coverability by the predecessor basis (Finkel and Leroux, section 4.3). */
import type { Work } from '../../math/work.ts';
import type { GoalOf } from '../../question/question.ts';
import { strategy, type Outcome, type Task } from '../strategy.ts';
import { searchBackward } from './backward-search.ts';
import { runFrom, type BasisElement } from './predecessors.ts';
import { valuesCovering } from './starts.ts';
import { minimalMarkings, upwardTarget, type UpwardTarget } from './targets.ts';
import { brieflyIfWidened, coverObjection, notReallyReached, reachingFinding } from './witness.ts';

function* decide({ net, goal, memory }: Task<GoalOf<'reach'>>, target: UpwardTarget): Work<Outcome> {
  const targets = yield* minimalMarkings(target.formula);
  if (!targets) return { gaveUp: 'the target has too many minimal markings' };

  function* startsRun(element: BasisElement): Work<Outcome | undefined> {
    const values = yield* valuesCovering(net, element.vector);
    if (values === 'none') return undefined;
    if (values === 'unknown') return { gaveUp: 'the where condition is too hard' };
    return reachingFinding(net, goal.target, runFrom(element), values) ?? notReallyReached(target.exact);
  }

  const ending = yield* searchBackward(net, targets, memory, startsRun);
  if (!('basis' in ending)) return ending;
  if (ending.invariant) return { holds: false, invariant: ending.invariant };
  const size = ending.basis.length.toLocaleString('en');
  return {
    holds: false,
    exhaustive: `The backward search ended with ${size} minimal markings, and no initial marking covers one.`,
  };
}

export const backward = strategy({
  method: 'backward',
  goal: 'reach',
  title: 'backward search',
  seeks: 'proof',
  share: 1,
  startsAfter: 30,
  objection: coverObjection,
  solve(task) {
    const target = upwardTarget(task.net, task.goal.target);
    return brieflyIfWidened(task, target.exact, decide(task, target));
  },
});
