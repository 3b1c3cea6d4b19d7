/** Method `explore`: searches over the net's own markings. */
import { foldRun } from '../../net/fold.ts';
import { strategy, type Strategy } from '../strategy.ts';
import { exhausted, findMarking, hasParameters, outOfMemory } from './search.ts';
import { sharedSpace } from './state-space.ts';

const breadthFirst = strategy({
  method: 'explore',
  goal: 'reach',
  title: 'breadth-first search',
  seeks: 'run',
  share: 3,
  startsAfter: 0,
  objection: hasParameters,
  *solve({ goal, once }) {
    const space = yield* once(sharedSpace);
    const found = yield* findMarking(space, goal.target);
    if (found === 'out-of-memory') return { gaveUp: outOfMemory(space) };
    return found === 'none'
      ? { holds: false, ...exhausted(space) }
      : { holds: true, run: foldRun(yield* space.runTo(found)) };
  },
});

export const strategies: readonly Strategy[] = [breadthFirst];
