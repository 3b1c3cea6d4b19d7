/** Runs from a marking where no transition lowers the weighted sum. */
import { toSparse, type Sparse } from '../../math/closed-sets-index.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { foldRun } from '../../net/fold.ts';
import type { Run } from '../../net/run.ts';
import { firingsOf, wayTo } from '../../search/covering/ways.ts';
import { lowering } from './weights.ts';

const MOST_FIRINGS = 20_000;

function total(marking: Sparse, value: (place: number, count: number) => number): number {
  let sum = 0;
  for (let at = 0; at < marking.length; at += 2) sum += value(marking[at], marking[at + 1]);
  return sum;
}

type Way = (start: Marking) => Work<Run | undefined>;

/** `down` leads to a lower sum, and `home` to the initial marking. */
export function shortWays(net: CompiledNet, weights: readonly number[]): { down: Way; home: Way } {
  const [firings, descending] = [firingsOf(net), firingsOf(net, lowering(net, weights))];
  const heightOf = (marking: Sparse): number => total(marking, (place, count) => weights[place] * count);
  const tokens = total(toSparse(net.initial), (_, count) => count);
  const misplaced = (marking: Sparse): number =>
    tokens + total(marking, (place, count) => count - 2 * Math.min(count, net.initial[place]));

  /** Descending at once after each step leaves out the orders of concurrent steps, but may miss a way. */
  function* search(start: Sparse, distance: (marking: Sparse) => number): Work<Run | undefined> {
    const steps =
      (yield* wayTo(firings, start, distance, MOST_FIRINGS, descending)) ??
      (yield* wayTo(firings, start, distance, MOST_FIRINGS));
    return steps && foldRun(steps);
  }
  return {
    *down(marking) {
      const start = toSparse(marking);
      const height = heightOf(start);
      return height === 0
        ? undefined
        : yield* search(start, (next) => Math.max(0, heightOf(next) - height + 1));
    },
    home: (marking) => search(toSparse(marking), misplaced),
  };
}
