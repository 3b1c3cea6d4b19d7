/**
 * A descent for all markings that the place invariants allow. A solver names one where no run so far is enabled, and
 * a short search finds a run from there. Whether that marking is reachable need not be known.
 */
import { cannotReturn, enablingFormula } from '../../evidence/check/continuations.ts';
import type { Descent, Invariant } from '../../evidence/check/finding.ts';
import { toSparse, type Sparse } from '../../math/closed-sets-index.ts';
import { not } from '../../math/formula.ts';
import { padded } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import { formulaFact, latticeFacts, placeLimits } from '../../methods/state-equation/facts.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { exactCount } from '../../net/limits.ts';
import type { Run } from '../../net/run.ts';
import { exactlyFormula } from '../../net/variables.ts';
import { firingsOf, wayTo } from '../../search/covering/ways.ts';
import { ArithmeticSolver } from '../../solvers/arithmetic/solver.ts';
import { changeOf, distancesHome } from './weights.ts';

const MOST = { runs: 400, arrivals: 64, solverSteps: 20_000, markings: 3000 };

function heightOf(marking: Sparse, weights: readonly number[]): number {
  let height = 0;
  for (let at = 0; at < marking.length; at += 2) height += weights[marking[at]] * marking[at + 1];
  return height;
}

/** A short run that lowers the sum. */
export function shortWayDown(
  net: CompiledNet,
  weights: readonly number[],
): (start: Marking) => Work<Run | undefined> {
  const firings = firingsOf(net);
  return (start) => {
    const height = heightOf(toSparse(start), weights);
    return wayTo(
      firings,
      toSparse(start),
      (marking) => Math.max(0, heightOf(marking, weights) - height + 1),
      height > 0 ? MOST.markings : 0,
    );
  };
}

function shortWayHome(net: CompiledNet, start: Marking): Work<Run | undefined> {
  const tokens = net.initial.reduce((total, count) => total + count, 0);
  const misplaced = (marking: Sparse): number => {
    let total = tokens;
    for (let at = 0; at < marking.length; at += 2)
      total += marking[at + 1] - 2 * Math.min(marking[at + 1], net.initial[marking[at]]);
    return total;
  };
  return wayTo(firingsOf(net), toSparse(start), misplaced, MOST.markings);
}

/** With no `invariant`, the runs are only a beginning. */
export function* descentByEquations(net: CompiledNet): Work<{ descent: Descent; invariant?: Invariant }> {
  const weights = yield* distancesHome(net);
  const runs = net.transitions.flatMap(({ effect }, transition): Run[] =>
    changeOf(effect, weights) < 0 ? [[transition]] : [],
  );
  const descent = { weights, runs, arrivals: [] as Run[] };
  const facts = [...(yield* latticeFacts(net)), ...placeLimits(net)];
  const wayDown = shortWayDown(net, weights);
  const solver = new ArithmeticSolver([...facts, cannotReturn(net, descent)]);
  try {
    for (let added = 0; added < MOST.runs && descent.arrivals.length <= MOST.arrivals; added++) {
      const verdict = yield* solver.solve(MOST.solverSteps);
      if (verdict.kind === 'none') {
        const core = solver.core(verdict.refutation);
        return { descent, invariant: facts.filter((fact) => core.has(fact)).map(formulaFact) };
      }
      if (verdict.kind === 'unknown') break;
      const stuck = padded(verdict.values, net.places.length).map((count) => exactCount(count));
      const down = yield* wayDown(stuck);
      const run = down ?? (yield* shortWayHome(net, stuck));
      if (!run) break;
      (down ? runs : descent.arrivals).push(run);
      solver.add(not(down ? enablingFormula(net, run) : exactlyFormula(stuck)));
    }
    return { descent };
  } finally {
    solver.dispose();
  }
}
