/**
 * With many tokens, one place on the wrong level costs a power of their number. So orders are rehearsed on the same net
 * with few tokens, where a saturation takes a millisecond, and improved by moving one place at a time.
 */
import { Forest, Level } from '../../evidence/check/diagram/forest.ts';
import { seededRandom } from '../../math/random.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { transitionsOver } from './relation.ts';
import { ANYWHERE, Saturation } from './saturation.ts';
import { singleton } from './sets.ts';

type Order = readonly number[];

const FEW_TOKENS = 4;
const MOST_PLACES = 150;
/** A rehearsal claims no memory, so it must stay small. */
const BUDGET = { first: 20_000, most: 20_000_000 };
/** Moves that gain nothing, for each place, before the tokens are doubled. */
const PATIENCE = 8;

const OVER_BUDGET = Symbol('over budget');

/** Counts its work, which unlike time is the same in every run. */
class MeteredForest extends Forest {
  effort = 0;
  budget = Infinity;

  override spend(): void {
    this.effort += 4;
    super.spend();
  }

  override make(base: number): number {
    if ((this.effort += this.top - base) > this.budget) throw OVER_BUDGET;
    return super.make(base);
  }
}

function mostTokens({ initial }: CompiledNet): number {
  return initial.reduce((a, b) => Math.max(a, b), 0);
}

export function isWorthRehearsing(net: CompiledNet): boolean {
  return net.places.length <= MOST_PLACES && mostTokens(net) >= 4 * FEW_TOKENS;
}

/** A place keeps enough for its heaviest arc, or parts of the net would not take part. */
function withFewerTokens(net: CompiledNet, tokens: number): CompiledNet {
  const needs = net.places.map(() => 0);
  for (const { atLeast } of net.transitions)
    for (const { place, count } of atLeast) needs[place] = Math.max(needs[place], count);
  const share = tokens / mostTokens(net);
  const initial = net.initial.map((count, place) =>
    Math.min(count, Math.max(Math.ceil(count * share), needs[place], Math.ceil(tokens / 2))),
  );
  return { ...net, initial };
}

/** Infinity past the budget. */
function* effortOf(net: CompiledNet, order: Order, budget: number): Work<number> {
  const forest = new MeteredForest(order.map((place) => new Level([place])));
  const forwards = new Saturation(forest, yield* transitionsOver(forest.levels, net.transitions));
  const initial = singleton(forest, net.initial);
  forest.budget = budget;
  yield;
  try {
    yield* forest.run(() => forwards.image(0, initial, undefined, ANYWHERE));
    return forest.effort;
  } catch (error) {
    if (error === OVER_BUDGET) return Infinity;
    throw error;
  }
}

/** Calls `offer` with the best order at each number of tokens, until that is no longer far below the net's own. */
export function* rehearse(
  net: CompiledNet,
  given: readonly Order[],
  offer: (order: Order) => void,
): Work<void> {
  const random = seededRandom(1);
  const anywhere = (): number => Math.floor(random() * net.places.length);
  let starts = given;
  for (let tokens = FEW_TOKENS; 3 * tokens <= mostTokens(net); tokens *= 2) {
    const smaller = withFewerTokens(net, tokens);
    let [best, least] = [starts[0], Infinity];
    function* attempt(order: Order, budget: number): Work<boolean> {
      const effort = yield* effortOf(smaller, order, Math.min(budget, least));
      const gains = effort < least;
      if (effort <= least && effort < Infinity) [best, least] = [order, effort];
      return gains;
    }
    for (let budget = BUDGET.first; least === Infinity; budget *= 4) {
      if (budget > BUDGET.most) return;
      for (const order of starts) yield* attempt(order, budget);
    }
    for (let stale = 0; stale < PATIENCE * net.places.length; stale++) {
      const [from, length] = [anywhere(), random() < 0.6 ? 1 : 2 + Math.floor(random() * 3)];
      const moved = best.slice(from, from + length);
      const order = best
        .toSpliced(from, length)
        .toSpliced(anywhere(), 0, ...(random() < 0.5 ? moved : moved.reverse()));
      const before = least;
      if ((yield* attempt(order, least)) && least < 0.97 * before) stale = 0;
    }
    offer(best);
    starts = [best, ...given];
  }
}
