/** Method `presburger`: run finders and invariant finders side by side. See docs/methods/presburger.md. */
import type { Finding } from '../../evidence/finding.ts';
import type { Formula } from '../../math/formula.ts';
import type { Work } from '../../math/work.ts';
import { firingVariable } from '../../net/variables.ts';
import { strategy, type Outcome, type Strategy } from '../strategy.ts';
import { enumerateInvariants, enumerateRuns } from './enumeration.ts';
import { proveByCases } from './invariants/by-cases.ts';
import { accelerateBackwards, accelerateForwards } from './invariants/closure.ts';
import { proveByEquation } from './invariants/equation.ts';
import { searchBackwards } from './invariants/finite.ts';
import { groundwork, type Groundwork } from './invariants/groundwork.ts';
import { propertyDirected } from './invariants/pdr.ts';
import { findDirectedRun, findRealisedRun } from './runs/finders.ts';

type Entry = Omit<Strategy<'reach'>, 'method' | 'goal'>;

/** Beside the other methods, sets of markings are worth their time only on nets up to this size. */
const SMALL = { variables: 24, transitions: 48 };
const LARGEST = { variables: 300, transitions: 1000 };

function overSets(find: (ground: Groundwork, target: Formula) => Work<Finding | undefined>): Entry['solve'] {
  return function* (task): Work<Outcome> {
    const { net, goal } = task;
    const limit = task.alone ? LARGEST : SMALL;
    if (firingVariable(net, 0) > limit.variables || net.transitions.length > limit.transitions)
      return { gaveUp: 'the net is too large' };
    return (
      (yield* find(yield* task.once(groundwork), goal.target)) ?? {
        gaveUp: 'its sets of markings grew too large',
      }
    );
  };
}

const entries: readonly Entry[] = [
  {
    title: 'ordering the state equation’s solutions',
    seeks: 'run',
    share: 1,
    startsAfter: 20,
    solve: findRealisedRun,
  },
  {
    title: 'greedy search',
    seeks: 'run',
    share: 2,
    startsAfter: 60,
    solve: (task) => findDirectedRun(task, 'greedy'),
  },
  {
    title: 'A* search',
    seeks: 'run',
    share: 0.3,
    startsAfter: 300,
    solve: (task) => findDirectedRun(task, 'A*'),
  },
  {
    title: 'repeating loops forwards',
    seeks: 'run',
    share: 0.4,
    startsAfter: 150,
    solve: overSets(accelerateForwards),
  },
  {
    title: 'every run in turn',
    seeks: 'run',
    share: 0.2,
    startsAfter: 1000,
    *solve(task) {
      return task.alone ? yield* enumerateRuns(task) : { gaveUp: 'breadth-first search does the same' };
    },
  },
  {
    title: 'the state equation with linear invariants',
    seeks: 'proof',
    share: 0.5,
    startsAfter: 800,
    solve: proveByEquation,
  },
  { title: 'case splits', seeks: 'proof', share: 2, startsAfter: 15, solve: overSets(proveByCases) },
  {
    title: 'search back from the target',
    seeks: 'proof',
    share: 4,
    startsAfter: 400,
    solve: overSets(searchBackwards),
  },
  {
    title: 'repeating loops backwards',
    seeks: 'proof',
    share: 0.7,
    startsAfter: 150,
    solve: overSets(accelerateBackwards),
  },
  {
    title: 'property-directed reachability',
    seeks: 'proof',
    share: 0.7,
    startsAfter: 150,
    solve: overSets(propertyDirected),
  },
  {
    title: 'every formula in turn',
    seeks: 'proof',
    share: 0.05,
    startsAfter: 1000,
    solve: ({ net, goal }) => enumerateInvariants(net, goal.target),
  },
];

export const strategies: readonly Strategy[] = entries.map((entry) =>
  strategy({ method: 'presburger', goal: 'reach', ...entry }),
);
