/**
 * The state equation on a large net. The solver sees only the target's places and the invariants found so far. Where it
 * finds a marking, the shared program is asked for an invariant against the comparisons that this marking meets.
 */
import type { Invariant } from '../../evidence/check/evidence.ts';
import type { Formula } from '../../math/formula.ts';
import { atomsOf, variablesOf } from '../../math/rewrite.ts';
import type { Work } from '../../math/work.ts';
import type { GaveUp } from '../../math/resources.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { nodeCount } from '../../net/flow.ts';
import { isDeadlock } from '../../search/deadlock.ts';
import { followPlan } from '../../search/walk/planned.ts';
import { TOLERANCE } from '../../solvers/arithmetic/relaxation.ts';
import { ArithmeticSolver } from '../../solvers/arithmetic/solver.ts';
import { strategy, withoutParameters } from '../../strategy/strategy.ts';
import { SOLVABLE, TOO_HARD, withSiphon } from './exclude.ts';
import {
  limitFormula,
  noFewer,
  sharedEquation,
  type Limit,
  type SharedEquation,
  type Shown,
  type Solution,
} from './shared-equation.ts';
import { Traps } from './traps.ts';

/** In nodes. Below it a program for each goal costs as little, and gives exact sums, which read better. */
const LARGE_NET = 150;
const STEPS = 50_000;
const MOST_TRAPS = 100;
const MOST_ATOMS = 40_000;

export function sharesEquation(net: CompiledNet): boolean {
  return net.parameters.length === 0 && nodeCount(net) >= LARGE_NET;
}

/** Few comparisons that the point meets and that imply the formula. Undefined if the point is outside it. */
function metBy(formula: Formula, point: readonly number[]): Limit[] | undefined {
  if ('body' in formula || formula.kind === 'mod') return undefined;
  if ('sum' in formula) {
    const { sum, bound, kind } = formula;
    const over = sum.reduce(
      (total, { variable, factor }) => total + Number(factor) * (point[variable] ?? 0),
      -Number(bound),
    );
    if (over > TOLERANCE || (kind === 'equal' && over < -TOLERANCE)) return undefined;
    return kind === 'equal' ? [formula, noFewer(sum, bound)] : [formula];
  }
  const limits: Limit[] = [];
  for (const part of formula.parts) {
    const met = metBy(part, point);
    if (formula.kind === 'or' ? met : !met) return met;
    for (const limit of met ?? []) limits.push(limit);
  }
  return formula.kind === 'and' ? limits : undefined;
}

/** With `traps`, a solution counts only if it empties none, or once very many have been added. */
export function* solveFor(
  net: CompiledNet,
  equation: SharedEquation,
  target: Formula,
  traps?: Traps,
): Work<{ invariant: Invariant } | Solution | GaveUp> {
  const places = variablesOf(target);
  const solver = new ArithmeticSolver([target]);
  const [given, seen] = [new Map<Formula, Shown>(), new Set<Shown>()];
  /** Other places can only add to a sum in which they count positively. */
  const give = (invariant: Shown): void => {
    seen.add(invariant);
    const sum = invariant.sum.filter(({ variable }) => places.has(variable));
    if (invariant.sum.some(({ variable, factor }) => factor < 0n && !places.has(variable))) return;
    const formula = limitFormula({ sum, bound: invariant.bound });
    given.set(formula, invariant);
    solver.add(formula);
  };
  try {
    for (const place of places)
      for (const each of equation.invariantsAt[place]) if (!seen.has(each)) give(each);
    for (let added = 0; ;) {
      yield { activity: 'solving the state equation', count: given.size, unit: 'invariants' };
      const verdict = yield* solver.solveRelaxed(STEPS);
      if (verdict.kind === 'unknown') return TOO_HARD;
      if (verdict.kind === 'none') {
        const needed = [...solver.core(verdict.refutation)].flatMap(
          (formula) => given.get(formula)?.facts ?? [],
        );
        return { invariant: withSiphon(net, equation.siphon, [...new Set(needed)]) };
      }
      const limits = metBy(target, verdict.values);
      const outcome = limits && equation.solve(limits);
      if (outcome && 'plan' in outcome) {
        const trap = traps && added++ < MOST_TRAPS ? yield* traps.emptiedBy(outcome.tokens()) : undefined;
        if (!trap) return outcome;
        equation.addTrap(trap);
      } else if (!outcome || seen.has(outcome)) return TOO_HARD;
      else give(outcome);
    }
  } finally {
    solver.dispose();
  }
}

export const reachByFewSums = strategy({
  method: 'state-equation',
  goal: 'reach',
  title: 'sums that never rise',
  seeks: 'proof',
  objection(net, { target }) {
    if (net.parameters.length > 0) return withoutParameters(net);
    if (sharesEquation(net) && isDeadlock(net, target)) return 'a deadlock has a strategy of its own';
    const atoms = atomsOf(target);
    if (atoms.length > MOST_ATOMS) return 'the target is too long';
    return atoms.some(({ kind }) => kind === 'mod') ? 'the target has a remainder' : undefined;
  },
  *solve({ net, goal: { target }, once, alone }) {
    const equation = yield* once(sharedEquation);
    // A plan that empties a trap cannot be followed, but it often shows the way.
    for (const traps of [undefined, new Traps(net)]) {
      const outcome = yield* solveFor(net, equation, target, traps);
      if ('invariant' in outcome) return { kind: 'unreachable', ...outcome };
      if ('gaveUp' in outcome) return outcome;
      const run = alone ? undefined : yield* followPlan(net, target, outcome.plan, traps ? 6 : 2);
      if (run) return { kind: 'reachable', run };
    }
    return SOLVABLE;
  },
});
