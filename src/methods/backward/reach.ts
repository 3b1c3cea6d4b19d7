/** Method `backward`: coverability by the predecessor basis (Finkel and Leroux, section 4.3). */
import { grouped } from '../../evidence/words/counting.ts';
import type { Sparse } from '../../math/closed-sets-index.ts';
import type { Work } from '../../math/work.ts';
import type { GoalOf } from '../../question/question.ts';
import { bytesOf } from '../../search/covering/moves.ts';
import { valuesCovering } from '../../search/covering/starts.ts';
import {
  FEW_MINIMAL,
  minimalMarkings,
  upwardTarget,
  type UpwardTarget,
} from '../../search/covering/targets.ts';
import {
  brieflyIfWidened,
  coverObjection,
  notReallyReached,
  reachingFinding,
} from '../../strategy/covering.ts';
import { strategy, type Outcome, type Task } from '../../strategy/strategy.ts';
import { runFrom, type BasisElement } from './predecessors.ts';
import { searchBackward } from './search.ts';

/** Alone, it lists as many as fit in memory. Beside it, the clover needs no such list. */
function* startingBasis({ memory, alone }: Task, { formula }: UpwardTarget): Work<Sparse[] | undefined> {
  for (let most = FEW_MINIMAL; ; most *= 4) {
    const targets = yield* minimalMarkings(formula, most);
    const bytes = 4 * most * bytesOf([]);
    if (targets || !alone || !memory.claim(bytes)) return targets;
    memory.release(bytes);
  }
}

function* decide(task: Task<GoalOf<'reach'>>, target: UpwardTarget): Work<Outcome<'reach'>> {
  const { net, goal, memory } = task;
  const targets = yield* startingBasis(task, target);
  if (!targets) return { gaveUp: 'the target has too many minimal markings' };

  function* startsRun(element: BasisElement): Work<Outcome<'reach'> | undefined> {
    const values = yield* valuesCovering(net, element.vector);
    if (values === 'none') return undefined;
    if (values === 'unknown') return { gaveUp: 'the where condition is too hard' };
    return reachingFinding(net, goal.target, runFrom(element), values) ?? notReallyReached(target.exact);
  }

  const ending = yield* searchBackward(net, targets, memory, startsRun);
  if (!('basis' in ending)) return ending;
  if (ending.invariant) return { kind: 'unreachable', invariant: ending.invariant };
  const size = grouped(ending.basis.length);
  return {
    kind: 'unreachable',
    exhaustive: `The backward search ended with ${size} minimal markings, and no initial marking covers one.`,
  };
}

export const backwardSearch = strategy({
  method: 'backward',
  goal: 'reach',
  title: 'backward search',
  seeks: 'proof',
  objection: coverObjection,
  solve(task) {
    const target = upwardTarget(task.net, task.goal.target);
    return brieflyIfWidened(task, target.exact, decide(task, target));
  },
});
