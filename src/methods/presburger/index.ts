/** Method `presburger`: run finders and invariant finders side by side. See docs/methods/presburger.md. */
import type { Finding } from '../../evidence/finding.ts';
import { atLeast, type Formula } from '../../math/formula.ts';
import { variablesOf } from '../../math/rewrite.ts';
import { sumOfVector } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { firingVariable } from '../../net/variables.ts';
import type { GoalOf } from '../../question/question.ts';
import { satisfy } from '../../solvers/satisfy.ts';
import { stateEquation } from '../state-equation/facts.ts';
import { strategy, type Outcome, type Strategy, type Task } from '../strategy.ts';
import { enumerateInvariants, enumerateRuns } from './enumeration.ts';
import { proveByCases } from './invariants/by-cases.ts';
import { accelerateBackwards, accelerateForwards } from './invariants/closure.ts';
import { proveByEquation } from './invariants/equation.ts';
import { searchBackwards } from './invariants/finite.ts';
import { groundwork, type Groundwork } from './invariants/groundwork.ts';
import { propertyDirected } from './invariants/pdr.ts';
import { offersChoice } from './runs/aim.ts';
import { findDirectedRun, findRealisedRun } from './runs/finders.ts';

type Entry = Omit<Strategy<'reach'>, 'method' | 'goal'>;
type Timing = Omit<Entry, 'solve'>;
type ReachTask = Task<GoalOf<'reach'>>;

/** Beside the other methods, sets of markings are worth their time only on small nets. */
const SMALL = { variables: 24, transitions: 48 };
const LARGEST = { variables: 300, transitions: 1000 };
const MOST_NODES_FOR_PROGRAMS = 20_000;
/** By how much a finder's share grows where exploring has little hope. */
const BOOST = 5;

function tooLargeForPrograms({ places, transitions }: CompiledNet): string | undefined {
  return places.length + transitions.length > MOST_NODES_FOR_PROGRAMS ? 'the net is too large' : undefined;
}

/** Whether it has parameters, or some firings add tokens in all and take none from any place. */
function* mayBeInfinite(net: CompiledNet): Work<boolean> {
  if (net.parameters.length > 0) return true;
  const empty = { ...net, initial: net.initial.map(() => 0) };
  const gain = atLeast(sumOfVector(net.places.map(() => 1)), 1);
  return (yield* satisfy([...stateEquation(empty), gain], { steps: 20 })).kind !== 'none';
}

function byEquation(timing: Timing, find: (task: ReachTask) => Work<Outcome>): Entry {
  return {
    ...timing,
    objection: tooLargeForPrograms,
    solve(task) {
      const { net, goal } = task;
      // On a larger net, a walk seldom stumbles on a target that fixes most places.
      const isNarrow = !offersChoice(goal.target) && 2 * variablesOf(goal.target).size > net.places.length;
      if (isNarrow && net.places.length > SMALL.variables) task.setShare(BOOST * timing.share);
      return find(task);
    },
  };
}

function overSets(
  timing: Timing,
  find: (ground: Groundwork, target: Formula) => Work<Finding | undefined>,
): Entry {
  return {
    ...timing,
    *solve(task) {
      const { net, goal } = task;
      const limit = task.alone ? LARGEST : SMALL;
      if (firingVariable(net, 0) > limit.variables || net.transitions.length > limit.transitions)
        return { gaveUp: 'the net is too large' };
      if (yield* task.once(mayBeInfinite)) task.setShare(BOOST * timing.share);
      const ground = yield* task.once(groundwork);
      return (yield* find(ground, goal.target)) ?? { gaveUp: 'its sets of markings grew too large' };
    },
  };
}

const entries: readonly Entry[] = [
  byEquation({ title: 'ordering firing counts', seeks: 'run', share: 1.5, startsAfter: 30 }, findRealisedRun),
  byEquation({ title: 'greedy search', seeks: 'run', share: 2, startsAfter: 100 }, (task) =>
    findDirectedRun(task, 'greedy'),
  ),
  byEquation({ title: 'A* search', seeks: 'run', share: 0.3, startsAfter: 300 }, (task) =>
    findDirectedRun(task, 'A*'),
  ),
  overSets(
    { title: 'repeating loops forwards', seeks: 'run', share: 0.3, startsAfter: 500 },
    accelerateForwards,
  ),
  {
    title: 'every run in turn',
    seeks: 'run',
    share: 0.2,
    startsAfter: 1000,
    *solve(task) {
      return task.alone ? yield* enumerateRuns(task) : { gaveUp: 'breadth-first search does the same' };
    },
  },
  overSets({ title: 'case splits', seeks: 'proof', share: 3, startsAfter: 15 }, proveByCases),
  overSets(
    { title: 'property-directed reachability', seeks: 'proof', share: 1, startsAfter: 500 },
    propertyDirected,
  ),
  overSets(
    { title: 'repeating loops backwards', seeks: 'proof', share: 0.6, startsAfter: 500 },
    accelerateBackwards,
  ),
  // Late, since the others' invariants read better. It is quick either way.
  overSets(
    { title: 'search back from the target', seeks: 'proof', share: 4, startsAfter: 1000 },
    searchBackwards,
  ),
  {
    title: 'the state equation with linear invariants',
    seeks: 'proof',
    share: 0.5,
    startsAfter: 800,
    objection: tooLargeForPrograms,
    solve: proveByEquation,
  },
  {
    title: 'every formula in turn',
    seeks: 'proof',
    share: 0.1,
    startsAfter: 1000,
    solve: enumerateInvariants,
  },
];

export const strategies: readonly Strategy[] = entries.map((entry) =>
  strategy({ method: 'presburger', goal: 'reach', ...entry }),
);
