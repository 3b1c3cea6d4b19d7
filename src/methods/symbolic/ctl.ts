/** CTL on the reachable set, from the innermost subformula out. A path may end in a deadlock. */
import { DIFFERENCE, INTERSECTION, UNION } from '../../evidence/check/diagram/forest.ts';
import { select } from '../../evidence/check/diagram/select.ts';
import type { Work } from '../../math/work.ts';
import { basic, type Basic } from '../../question/temporal.ts';
import { onDiagram, type Space } from './space.ts';

/** The reachable markings that satisfy the formula. */
export function* satisfying(space: Space, formula: Basic): Work<number> {
  const { forest, root } = space;
  const combine = (how: number, a: number, b: number): Work<number> =>
    forest.run(() => forest.combine(how, a, b));
  const outside = (set: number): Work<number> => combine(DIFFERENCE, root, set);
  if (formula.kind === 'state') return yield* select(forest, root, formula.formula);
  if (formula.kind === 'fires' || formula.kind === 'X' || formula.kind === 'U')
    throw new Error('This is LTL.');
  if (formula.kind === 'and' || formula.kind === 'or') {
    const isAnd = formula.kind === 'and';
    let set = isAnd ? root : 0;
    for (const part of formula.parts)
      if (set !== (isAnd ? 0 : root))
        set = yield* combine(isAnd ? INTERSECTION : UNION, set, yield* satisfying(space, part));
    return set;
  }
  const last = yield* satisfying(space, formula.parts[formula.parts.length - 1]);
  if (formula.kind === 'not') return yield* outside(last);
  const backwards = yield* space.backwards();
  if (formula.kind === 'EX') return yield* backwards.step(last, root);
  if (last === 0 || last === root) return last;
  const first = yield* satisfying(space, formula.parts[0]);
  if (formula.kind === 'EU') return yield* backwards.closure(last, first);

  // A(a U b) fails on a path without b that never ends, or ends in a deadlock or where a fails.
  const waiting = yield* outside(last);
  const ends = yield* combine(UNION, yield* outside(first), yield* space.deadlocks());
  const failing = yield* backwards.closure(yield* combine(INTERSECTION, waiting, ends), waiting);
  let endless = yield* combine(DIFFERENCE, waiting, failing);
  for (let before = 0; endless !== before;)
    [before, endless] = [endless, yield* backwards.step(endless, endless)];
  return yield* combine(DIFFERENCE, yield* outside(failing), endless);
}

export const ctlByDiagram = onDiagram('ctl', function* (space, { goal }) {
  const { forest, initial } = space;
  const set = yield* satisfying(space, basic(goal.formula));
  const holds = (yield* forest.run(() => forest.combine(INTERSECTION, set, initial))) !== 0;
  return {
    kind: holds ? 'satisfied' : 'unsatisfied',
    exhaustive: 'The formula was evaluated on a decision diagram of all reachable markings.',
  };
});
