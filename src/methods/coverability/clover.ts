/** Method `clover`: coverability, boundedness and largest values, each on the exact and on the relaxed search. */
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { isMonotone } from '../../net/firing.ts';
import type { GoalOf } from '../../question/question.ts';
import { strategy, type Outcome, type Strategy, type Task } from '../strategy.ts';
import { boundedByClover, coverByClover, maxByClover, type CloverSolver } from './clover-goals.ts';
import type { CloverSearch } from './clover-search.ts';
import { exactView, relaxedView } from './clover-views.ts';
import { risesWithParameter } from './reaching.ts';
import { upwardTarget } from './targets.ts';
import { brieflyIfWidened, coverObjection, favouredWithParameters } from './witness.ts';

/** In `auto`, a search that grows this large with no ω is left to `explore`, which lists markings far faster. */
const MAX_NODES_WITHOUT_OMEGA = 20_000;

function* whilePromising(search: CloverSearch, work: Work<Outcome>): Work<Outcome> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (!search.unbounded && search.nodes.length > MAX_NODES_WITHOUT_OMEGA)
      return { gaveUp: 'the clover is large and shows no ω so far' };
    yield step.value;
  }
}

function onBothViews<Kind extends 'reach' | 'bounded' | 'max'>(
  goal: Kind,
  startsAfter: number,
  solver: CloverSolver<GoalOf<Kind>>,
  objection?: (net: CompiledNet, goal: GoalOf<Kind>) => string | undefined,
): Strategy[] {
  return [false, true].map((relaxed) => {
    function* solve(task: Task<GoalOf<Kind>>): Work<Outcome> {
      const view = yield* task.once(relaxed ? relaxedView : exactView);
      const work = solver(task.net, task.goal, view);
      return yield* task.alone ? work : whilePromising(view.search, work);
    }
    return strategy<Kind>({
      method: 'clover',
      goal,
      title: relaxed ? 'clover without inhibitor arcs and capacities' : 'clover',
      seeks: relaxed || goal === 'reach' ? 'proof' : 'run',
      share: goal === 'reach' ? 1 : 3,
      startsAfter,
      objection: (net, own) =>
        relaxed && isMonotone(net) ? 'the net has no inhibitor arcs or capacities' : objection?.(net, own),
      solve(task) {
        const { net, goal: own } = task as Task;
        return own.kind === 'reach'
          ? brieflyIfWidened(task, upwardTarget(net, own.target).exact, solve(task))
          : solve(task);
      },
    });
  });
}

export const cloverStrategies: readonly Strategy[] = [
  ...onBothViews('reach', 30, coverByClover, coverObjection).flatMap(favouredWithParameters),
  ...onBothViews('bounded', 0, boundedByClover),
  ...onBothViews('max', 0, maxByClover, risesWithParameter),
];
