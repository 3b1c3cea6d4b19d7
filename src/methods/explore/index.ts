/** Method `explore`: searches over the net's own markings. */
import { foldRun } from '../../net/fold.ts';
import { strategy, type Strategy } from '../strategy.ts';
import { exhausted, findMarking, hasParameters, outOfMemory } from './search.ts';
import { sharedSpace } from './state-space.ts';
import { walkTo } from './walk/walks.ts';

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

// They start late, so that a small net gets its shortest run.
const walks = strategy({
  method: 'explore',
  goal: 'reach',
  title: 'random walks',
  seeks: 'run',
  share: 3,
  startsAfter: 80,
  objection: hasParameters,
  *solve({ net, goal }) {
    return { holds: true, run: yield* walkTo(net, goal.target) };
  },
});

export const strategies: readonly Strategy[] = [breadthFirst, walks];
