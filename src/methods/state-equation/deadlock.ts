/** The deadlocks of a large net. Its formula has a clause for each transition, but few of them matter. */
import type { Fact } from '../../evidence/check/evidence.ts';
import { and, atLeast, not } from '../../math/formula.ts';
import { single } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, CompiledTransition, Entry } from '../../net/compile.ts';
import { enabledFormula } from '../../net/variables.ts';
import { isDeadlock } from '../../search/deadlock.ts';
import { followPlan } from '../../search/walk/planned.ts';
import { TOLERANCE } from '../../solvers/arithmetic/relaxation.ts';
import { strategy } from '../../strategy/strategy.ts';
import { SOLVABLE } from './exclude.ts';
import { floorsOf, formulaFact } from './facts.ts';
import { sharesEquation, solveFor } from './few-sums.ts';
import { sharedEquation } from './shared-equation.ts';
import { Traps } from './traps.ts';

/** Comparisons that join the target in one round. */
const AT_ONCE = 12_000;

/** Guards by their needs in order, so that a smaller one is found by following only a larger one's own needs. */
class GuardTree {
  private isEnd = false;
  private readonly branches = new Map<number, Map<number, GuardTree>>();

  add(needs: readonly Entry[], from = 0): void {
    if (from === needs.length) return void (this.isEnd = true);
    const { place, count } = needs[from];
    const byCount = this.branches.get(place) ?? new Map<number, GuardTree>();
    const branch = byCount.get(count) ?? new GuardTree();
    this.branches.set(place, byCount.set(count, branch));
    branch.add(needs, from + 1);
  }

  hasOneWithin(needs: readonly Entry[], from = 0): boolean {
    for (let at = from; at < needs.length && !this.isEnd; at++)
      for (const [count, branch] of this.branches.get(needs[at].place) ?? [])
        if (count <= needs[at].count && branch.hasOneWithin(needs, at + 1)) return true;
    return this.isEnd;
  }
}

/** A transition's guards, but for the needs that are `assured` by the floors of their places. */
interface Guard extends CompiledTransition {
  readonly assured: readonly Entry[];
}

/** The smallest first. One that holds only where another does is left out. */
function* leastGuards(net: CompiledNet): Work<Guard[]> {
  const [floors, tree, least] = [floorsOf(net), new GuardTree(), [] as Guard[]];
  const guards = net.transitions
    .map((each) => ({
      ...each,
      atLeast: each.atLeast.filter(({ place, count }) => count > floors[place]),
      assured: each.atLeast.filter(({ place, count }) => count <= floors[place]),
    }))
    .sort((a, b) => a.atLeast.length - b.atLeast.length);
  for (const [at, guard] of guards.entries()) {
    if (at % 256 === 0) yield;
    if (tree.hasOneWithin(guard.atLeast)) continue;
    if (guard.fewerThan.length === 0) tree.add(guard.atLeast);
    least.push(guard);
  }
  return least;
}

function floorFacts(net: CompiledNet, guards: readonly Guard[]): Fact[] {
  const floors = floorsOf(net);
  const places = new Set(guards.flatMap(({ assured }) => assured.map(({ place }) => place)));
  return Array.from(places, (place) => formulaFact(atLeast(single(place), floors[place])));
}

/** A marked trap in which each token enables a transition by itself. That takes no linear program. */
function* restlessTrap(net: CompiledNet, guards: readonly Guard[]): Work<Fact[] | undefined> {
  const alone = guards.filter(
    ({ atLeast: needs, fewerThan }) => fewerThan.length === 0 && needs.length === 1 && needs[0].count === 1,
  );
  const byPlace = new Map(alone.map((guard) => [guard.atLeast[0].place, guard]));
  const places = yield* new Traps(net).emptiedBy(net.places.map((_, place) => Number(!byPlace.has(place))));
  return (
    places && [
      { kind: 'trap', places },
      ...floorFacts(
        net,
        places.map((place) => byPlace.get(place) as Guard),
      ),
    ]
  );
}

/** For a marking that may be fractional. */
function mayFire({ atLeast, fewerThan }: CompiledTransition, marking: readonly number[]): boolean {
  return (
    atLeast.every(({ place, count }) => marking[place] > count - 1 + TOLERANCE) &&
    fewerThan.every(({ place, count }) => marking[place] < count - TOLERANCE)
  );
}

/** A solution of the equation brings in the clauses that it breaks. Traps come once a walk along it has failed. */
export const deadlockByFewSums = strategy({
  method: 'state-equation',
  goal: 'reach',
  title: 'sums and traps against a deadlock',
  seeks: 'proof',
  objection: (net, { target }) =>
    sharesEquation(net) && isDeadlock(net, target) ? undefined : 'this is no deadlock of a large net',
  *solve({ net, goal, once, alone, expect }) {
    const guards = yield* leastGuards(net);
    const restless = yield* restlessTrap(net, guards);
    if (restless) return { kind: 'unreachable', invariant: restless };
    const equation = yield* once(sharedEquation);
    const chosen = new Set<Guard>();
    for (let [broken, traps]: [Guard[], Traps?] = [guards]; ;) {
      for (let at = 0, room = AT_ONCE; at < broken.length && room > 0; at++) {
        room -= broken[at].atLeast.length + broken[at].fewerThan.length;
        chosen.add(broken[at]);
      }
      const target = and(Array.from(chosen, (guard) => not(enabledFormula(guard))));
      const outcome = yield* solveFor(net, equation, target, traps);
      if ('gaveUp' in outcome) return outcome;
      if ('invariant' in outcome)
        return { kind: 'unreachable', invariant: [...outcome.invariant, ...floorFacts(net, [...chosen])] };
      const marking = outcome.tokens();
      broken = guards.filter((guard) => !chosen.has(guard) && mayFire(guard, marking));
      if (broken.length > 0) continue;
      const run = alone ? undefined : yield* followPlan(net, goal.target, outcome.plan);
      if (run) return { kind: 'reachable', run };
      if (traps) return SOLVABLE;
      traps = new Traps(net);
      expect('poor');
    }
  },
});
