/**
 * Mayr, Definition 4: an appropriate counter leads into a component with so many tokens that every generator
 * of CT⁺ can be fired.
 *
 * The paper takes one hurdle for all places. Here the hurdle is tested by firing the generators, and the counter
 * is lowered as far as it passes, since all that lies below it is left to the recursion. The test is monotone
 * (Lemma 2d), so binary search applies.
 */
import type { Vector } from '../../math/semilinear/vector.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import type { Cone } from './cycles.ts';
import { fireUpTo } from './greedy.ts';
import { counterOf } from './indicators.ts';
import { NotPersistent } from './obstacle.ts';

export function* clearsHurdle(
  counting: CompiledNet,
  state: Marking,
  periods: readonly Vector[],
): Work<boolean> {
  for (const [index, period] of periods.entries()) {
    if (!(yield* fireUpTo(counting, state, counterOf(counting, period))).complete) return false;
    if (index % 32 === 31) yield;
  }
  return true;
}

/** The state after a minimal appropriate counter, for a component with this label. */
export function* appropriateState(counting: CompiledNet, label: Marking, { periods }: Cone): Work<Marking> {
  const indicators = counterOf(counting, label);
  const attempt = function* (cap: Vector): Work<Marking | undefined> {
    yield;
    const { end } = yield* fireUpTo(counting, counting.initial, cap);
    const arrived = counterOf(counting, end).every(
      (count, t) => indicators[t] === Infinity || count === cap[t],
    );
    return arrived && (yield* clearsHurdle(counting, end, periods)) ? end : undefined;
  };

  let state: Marking | undefined;
  for (let most = 0; !state; most = 2 * most + 1) {
    if (most > Number.MAX_SAFE_INTEGER) throw new NotPersistent();
    state = yield* attempt(indicators.map((count) => (count === Infinity ? most : count)));
  }
  for (const transition of indicators.keys()) {
    if (indicators[transition] !== Infinity) continue;
    for (let failed = -1; failed + 1 < counterOf(counting, state)[transition];) {
      const counter = counterOf(counting, state);
      const middle = failed + Math.floor((counter[transition] - failed) / 2);
      const lower: Marking | undefined = yield* attempt(counter.with(transition, middle));
      if (lower) state = lower;
      else failed = middle;
    }
  }
  return state;
}
