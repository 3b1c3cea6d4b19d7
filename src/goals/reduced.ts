/** Asks the question again on a net that is reduced for it, and carries the evidence back. */
import type { Finding, Invariant } from '../evidence/check/finding.ts';
import { examineInvariant } from '../evidence/check/invariant.ts';
import { plural } from '../evidence/words/describe.ts';
import { conjuncts } from '../math/formula.ts';
import { within, type Work } from '../math/work.ts';
import { formulaFact } from '../methods/state-equation/facts.ts';
import { simplified } from '../methods/state-equation/simplify.ts';
import type { CompiledNet } from '../net/compile.ts';
import type { GoalOf } from '../question/question.ts';
import { reduce, type Reduced } from '../reduce/reduce.ts';
import { rulesKeeping } from '../reduce/rules.ts';
import { proves } from '../strategy/asking.ts';
import {
  gaveUp,
  strategy,
  withoutParameters,
  withoutTests,
  type Outcome,
  type Task,
} from '../strategy/strategy.ts';

/** A net that keeps more than this share of its nodes is not worth a second round of every method. */
const MOST_LEFT = 0.85;
const LARGEST_NET = 50_000;
const MILLISECONDS_TO_CARRY_BACK = 300;

const reducedNets = new WeakSet<CompiledNet>();

function sizeOf({ places, transitions }: CompiledNet): number {
  return places.length + transitions.length;
}

function* carriedBack(
  { net, goal }: Task<GoalOf<'reach'>>,
  reduced: Reduced,
  { invariant }: Finding,
): Work<Invariant | undefined> {
  const formula = invariant && reduced.originalFormula(invariant);
  if (!formula) return undefined;
  const facts = conjuncts(formula).map(formulaFact);
  const outcome = yield* within(
    MILLISECONDS_TO_CARRY_BACK,
    examineInvariant(net, facts, goal.target, { steps: 2000, z3Milliseconds: 0 }),
  );
  return outcome?.kind === 'valid' ? facts : undefined;
}

function* askReduced(task: Task<GoalOf<'reach'>>): Work<Outcome<'reach'>> {
  const { net, goal, alone } = task;
  const reduced = yield* reduce(
    net,
    rulesKeeping('reach'),
    alone ? goal.target : yield* simplified(net, goal.target),
  );
  if (sizeOf(reduced.net) > MOST_LEFT * sizeOf(net)) return { gaveUp: 'the net hardly shrinks' };
  reducedNets.add(reduced.net);
  const [outcome] = yield* task.ask([{ kind: 'reach', target: reduced.target }], { net: reduced.net });
  if (gaveUp(outcome)) return { gaveUp: 'the smaller net gave no answer either' };
  const { method, run } = outcome;
  if (run) return { kind: 'reachable', run: reduced.originalRun(run), method };
  const invariant = yield* carriedBack(task, reduced, outcome);
  const { places, transitions } = reduced.net;
  const exhaustive = `Reductions that keep the answer leave ${plural(places.length, 'place')} and ${plural(transitions.length, 'transition')}, and there no such marking is reachable.`;
  return invariant ? { kind: 'unreachable', invariant, method } : { kind: 'unreachable', exhaustive, method };
}

export const reachByReduction = strategy({
  method: undefined,
  goal: 'reach',
  title: 'reducing the net',
  seeks: 'proof',
  objection: (net) =>
    withoutParameters(net) ??
    (reducedNets.has(net)
      ? 'the net is reduced already'
      : sizeOf(net) > LARGEST_NET
        ? 'the net is too large'
        : undefined),
  solve: askReduced,
});

export const liveByReduction = strategy({
  method: undefined,
  goal: 'live',
  title: 'reducing the net',
  seeks: 'proof',
  objection: (net) => withoutParameters(net) ?? withoutTests(net),
  *solve(task) {
    const { net } = yield* reduce(task.net, rulesKeeping('live'));
    if (
      net.places.length === task.net.places.length &&
      net.transitions.length === task.net.transitions.length
    )
      return { gaveUp: 'no reduction applies' };
    const [outcome] = yield* task.ask([{ kind: 'live', transitions: [...net.transitions.keys()] }], { net });
    if (!proves(outcome)) return { gaveUp: 'the reduced net is not known to be live' };
    const size = `${net.places.length} of its places`;
    const exhaustive =
      `Reductions that keep liveness leave a net with ${size}, which is live. ${outcome.exhaustive ?? ''}`.trim();
    return { kind: 'live', exhaustive, method: outcome.method };
  },
});
