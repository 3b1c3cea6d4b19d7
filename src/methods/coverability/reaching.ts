/** What the strategies for `max` share. */
import { atLeast, holds } from '../../math/formula.ts';
import { within, type Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import type { GoalOf } from '../../question/question.ts';
import { walkTo } from '../explore/walk/walks.ts';
import type { Outcome, Task } from '../strategy.ts';

export function risesWithParameter(net: CompiledNet, { sum }: GoalOf<'max'>): string | undefined {
  const rises = sum.some(({ variable, factor }) => factor > 0n && variable >= net.places.length);
  return rises ? 'the sum names a parameter' : undefined;
}

/** A short walk comes first, since a goal that is asked sets every method to work. */
export function* reachValue(
  task: Task<GoalOf<'max'>>,
  value: bigint,
  walkMilliseconds: number,
): Work<Outcome> {
  const { net, goal } = task;
  const target = atLeast(goal.sum, value);
  if (!task.alone && net.parameters.length === 0) {
    const run = holds(target, net.initial) ? [] : yield* within(walkMilliseconds, walkTo(net, target));
    if (run) return { holds: true, run };
  }
  const [outcome] = yield* task.ask([{ kind: 'reach', target }]);
  return outcome;
}
