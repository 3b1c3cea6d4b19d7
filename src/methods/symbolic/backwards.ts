/** Going back from a set of markings, within the reachable ones. */
import { INTERSECTION, UNION } from '../../evidence/check/diagram/forest.ts';
import type { Work } from '../../math/work.ts';
import type { Reachable } from './reachable.ts';
import { transitionsOver, undone } from './relation.ts';
import { Saturation } from './saturation.ts';

export interface Backwards {
  /** The set, and the markings from which a run inside `within` leads to it. */
  closure(set: number, within: number): Work<number>;
  /** The markings of `within` from which one firing leads into the set. */
  step(set: number, within: number): Work<number>;
}

export function* backwardsIn({ net, forest }: Reachable): Work<Backwards> {
  const transitions = yield* transitionsOver(forest.levels, net.transitions.map(undone));
  const [saturation, plain] = [
    new Saturation(forest, transitions),
    new Saturation(forest, transitions, false),
  ];
  const hasIdleStep = transitions.moves.some((own) => own.length === 0);
  return {
    closure(set, within) {
      const own = saturation.twin();
      return forest.run(() => own.image(0, set, undefined, within));
    },
    step(set, within) {
      const own = plain.twin();
      return forest.run(() => {
        const moved = transitions.whole ? own.image(0, set, transitions.whole, within) : 0;
        return hasIdleStep ? forest.combine(UNION, moved, forest.combine(INTERSECTION, set, within)) : moved;
      });
    },
  };
}
