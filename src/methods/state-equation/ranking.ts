/** Runs that must end, since no firing counts leave every place at least as full. By Farkas's lemma, weights show it. */
import { gcd } from '../../math/integers.ts';
import { single, type Term } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { Automaton } from '../../search/temporal/automaton.ts';
import { Account } from '../../search/temporal/column.ts';
import { counterGraphs } from '../../search/temporal/counter-graph.ts';
import { fairComponents, Listing } from '../../search/temporal/fair-cycles.ts';
import { Product, STUTTER } from '../../search/temporal/product.ts';
import type { LinearProgram } from '../../solvers/linear-program.ts';
import { openProgram } from '../../solvers/open-program.ts';
import { strategy, withoutParameters, type Outcome, type Task } from '../../strategy/strategy.ts';
import { claimOf, provedBy, untilReplaced, type RunGoal } from '../../strategy/temporal.ts';
import { deadPart } from './facts.ts';

const LARGEST = { ranked: 50_000, counted: 300, countedEdges: 60_000 };

/** Over the counts of these transitions. Row `place` says that the place loses nothing. */
function* repeatable(net: CompiledNet, transitions: readonly number[]): Work<LinearProgram> {
  const rows = net.places.map((): Term[] => []);
  transitions.forEach((transition, variable) => {
    for (const { place, count } of net.transitions[transition].effect)
      rows[place].push({ variable, factor: BigInt(count) });
  });
  const program = yield* openProgram(transitions.length);
  for (const row of rows) program.addRow(row, { lower: 0n });
  return program;
}

function* rankingOf(net: CompiledNet, transitions: readonly number[]): Work<number[] | undefined> {
  if (transitions.length === 0) return net.places.map(() => 0);
  const program = yield* repeatable(net, transitions);
  try {
    program.addRow(
      transitions.flatMap((_, variable) => single(variable)),
      { lower: 1n },
    );
    const outcome = program.solve();
    if (outcome.kind !== 'infeasible') return undefined;
    const weights = net.places.map((_, place) => -(outcome.multipliers.get(place) ?? 0n));
    const divisor = weights.reduce(gcd, 0n);
    return weights.map((weight) => Number(weight / divisor));
  } finally {
    program.dispose();
  }
}

/** Those of the transitions that can fire only finitely often in a run of these transitions alone. */
function* exhausted(net: CompiledNet, fired: ReadonlySet<number>): Work<Set<number>> {
  const [transitions, finite] = [[...fired].filter((each) => each !== STUTTER), new Set<number>()];
  if (transitions.length === 0) return finite;
  const program = yield* repeatable(net, transitions);
  try {
    for (const [variable, transition] of transitions.entries()) {
      const row = program.addRow(single(variable), { lower: 1n });
      if (program.solve().kind === 'infeasible') finite.add(transition);
      program.setBounds(row, {});
      yield;
    }
    return finite;
  } finally {
    program.dispose();
  }
}

export const terminatesByRanking = strategy({
  method: 'state-equation',
  goal: 'terminates',
  title: 'a sum that every step lowers',
  seeks: 'proof',
  objection: (net) =>
    net.places.length + net.transitions.length > LARGEST.ranked ? 'the net is too large' : undefined,
  *solve({ net }) {
    const all = [...net.transitions.keys()];
    const ranking = yield* rankingOf(net, all);
    if (ranking?.every(Number.isSafeInteger)) return { kind: 'terminates', ranking };
    const { dead } = deadPart(net);
    if (
      !ranking &&
      !(yield* rankingOf(
        net,
        all.filter((transition) => !dead[transition]),
      ))
    )
      return { gaveUp: 'no weighted sum of the tokens falls with every step' };
    return {
      kind: 'terminates',
      exhaustive: 'Every transition that can ever fire lowers a weighted sum of the tokens.',
    };
  },
});

function* byCounting({ net, goal, memory }: Task<RunGoal>): Work<Outcome<RunGoal['kind']>> {
  const { formula, fairness } = claimOf(goal);
  const [automaton, account] = [new Automaton(formula), new Account(memory)];
  try {
    for (const graph of counterGraphs(net, automaton.conditions)) {
      if (!(yield* graph.build(LARGEST.countedEdges))) break;
      const listing = new Listing(new Product(graph, automaton, account, goal.kind === 'ltl'));
      yield* listing.grow(4 * LARGEST.countedEdges);
      if (!listing.isComplete) break;
      if ((yield* fairComponents(listing, fairness, (fired) => exhausted(net, fired))).length === 0) {
        const loops = goal.kind === 'ltl' ? 'any loop that could break the formula' : 'any loop';
        return provedBy(
          goal,
          `With large counts lumped together the net has finitely many states, and there ${loops} runs out of tokens.`,
        );
      }
      account.release();
    }
    return { gaveUp: 'with large counts lumped together, a loop remains that may or may not be a run' };
  } finally {
    account.release();
  }
}

export const runsByCounting = (['ltl', 'terminates'] as const).map((goal) =>
  untilReplaced<RunGoal['kind']>({
    method: 'state-equation',
    goal,
    title: 'loops that run out of tokens',
    seeks: 'proof',
    objection: (net) =>
      withoutParameters(net) ??
      (net.places.length + net.transitions.length > LARGEST.counted ? 'the net is too large' : undefined),
    solve: byCounting,
  }),
);
