/** Asks the question again on a net that is reduced for it, and carries the evidence back. */
import type { Fact } from '../evidence/check/evidence.ts';
import type { Finding, Proof } from '../evidence/finding.ts';
import { examineInvariant } from '../evidence/check/invariant.ts';
import { plural } from '../evidence/words/describe.ts';
import { atLeast, conjuncts, or, type Formula } from '../math/formula.ts';
import { atomsOf } from '../math/rewrite.ts';
import { single, sumOf } from '../math/sum.ts';
import type { Work } from '../math/work.ts';
import type { GaveUp } from '../math/resources.ts';
import { within } from '../math/running.ts';
import { deadPart, formulaFact } from '../methods/state-equation/facts.ts';
import { sharesEquation } from '../methods/state-equation/few-sums.ts';
import { simplifier } from '../methods/state-equation/simplify.ts';
import type { CompiledNet } from '../net/compile.ts';
import { nodeCount } from '../net/flow.ts';
import type { Goal, GoalOf } from '../question/question.ts';
import { reduceForDeadlock } from './reduced-deadlock.ts';
import { reduce, type Reduced } from '../reduce/reduce.ts';
import { rulesKeeping } from '../reduce/rules.ts';
import { isDeadlock } from '../search/deadlock.ts';
import { proves } from '../strategy/asking.ts';
import { gaveUp, strategy, withoutParameters, type Outcome, type Task } from '../strategy/strategy.ts';
import { sharedDeadTransitions, type DeadTransitions } from './dead-transitions.ts';

/** A net that keeps more than this share of its nodes is not worth a second round of every method. */
const MOST_LEFT = 0.85;
/** Below this many nodes, the methods on the net itself are quick, and their evidence is simpler. */
const FEWEST_NODES_REDUCED = 80;
/** A deadlock is the only question of its call, and its formula is long. */
const CARRYING_BACK = {
  usual: { milliseconds: 300, steps: 2000 },
  deadlock: { milliseconds: 3000, steps: 50_000 },
};

/** The nets that a question has been reduced to, and whether with all rules and the state equation. */
const reducedNets = new WeakMap<CompiledNet, 'reduced' | 'simplified'>();
/** The goals that are being asked on a reduced net. */
const passedOn = new WeakSet<Goal>();

interface Shrunk extends Reduced {
  /** Facts of the original that the reduction rests on. */
  readonly grounds: () => readonly Fact[];
  readonly effort: typeof CARRYING_BACK.usual;
}

/** The smaller net's invariant, if the checker soon takes it on the given net. */
function* carriedBack(
  net: CompiledNet,
  excluded: Formula,
  reduced: Shrunk,
  { invariant }: Finding,
): Work<Proof> {
  const formula = invariant && reduced.originalFormula(invariant);
  if (formula) {
    const { places } = deadPart(net);
    const facts = [
      ...conjuncts(formula).map(formulaFact),
      ...reduced.grounds(),
      ...(places.length > 0 ? [{ kind: 'siphon', places } as const] : []),
    ];
    const { milliseconds, steps } = reduced.effort;
    const examining = examineInvariant(net, facts, excluded, { steps, z3Milliseconds: 0 });
    if ((yield* within(milliseconds, examining))?.kind === 'valid') return { invariant: facts };
  }
  const { places, transitions } = reduced.net;
  return {
    exhaustive: `Reductions that keep the answer leave ${plural(places.length, 'place')} and ${plural(transitions.length, 'transition')}, and there no such marking is reachable.`,
  };
}

function ifWorthAsking(net: CompiledNet, reduced: Shrunk, how: 'reduced' | 'simplified'): Shrunk | GaveUp {
  if (nodeCount(reduced.net) > MOST_LEFT * nodeCount(net)) return { gaveUp: 'the net hardly shrinks' };
  reducedNets.set(reduced.net, how);
  return reduced;
}

/** With `dead`, it is the second, thorough reduction. */
function* shrunk(net: CompiledNet, target: Formula, dead?: DeadTransitions): Work<Shrunk | GaveUp> {
  const rules = rulesKeeping('reach').filter(({ thorough }) => dead || !thorough);
  const reduced = yield* reduce(net, rules, target, dead?.transitions);
  const grounds = (): readonly Fact[] => dead?.facts ?? [];
  return ifWorthAsking(
    net,
    { ...reduced, grounds, effort: CARRYING_BACK.usual },
    dead ? 'simplified' : 'reduced',
  );
}

function* askReduced(task: Task<GoalOf<'reach'>>, reduced: Shrunk | GaveUp): Work<Outcome<'reach'>> {
  if ('gaveUp' in reduced) return reduced;
  passedOn.add(task.goal);
  const [outcome] = yield* task.ask([{ kind: 'reach', target: reduced.target }], { net: reduced.net });
  if (gaveUp(outcome)) return { gaveUp: 'the smaller net gave no answer either' };
  const { method, run } = outcome;
  if (run) return { kind: 'reachable', run: reduced.originalRun(run), method };
  return {
    kind: 'unreachable',
    method,
    ...(yield* carriedBack(task.net, task.goal.target, reduced, outcome)),
  };
}

function unsuited(net: CompiledNet): string | undefined {
  if (reducedNets.has(net)) return 'the net is reduced already';
  return withoutParameters(net) ?? (nodeCount(net) < FEWEST_NODES_REDUCED ? 'the net is small' : undefined);
}

function seesAll(net: CompiledNet, { target }: GoalOf<'reach'>): string | undefined {
  return isDeadlock(net, target) ? 'a deadlock has reductions of its own' : undefined;
}

export const reachByReduction = strategy({
  method: undefined,
  goal: 'reach',
  title: 'reducing the net',
  seeks: 'proof',
  objection: (net, goal) => unsuited(net) ?? seesAll(net, goal),
  *solve(task) {
    return yield* askReduced(task, yield* shrunk(task.net, task.goal.target));
  },
});

/** With the comparisons and the transitions gone that the state equation decides, more can go. */
export const reachBySimplifying = strategy({
  method: undefined,
  goal: 'reach',
  title: 'simplifying the target',
  seeks: 'proof',
  objection: (net, goal) =>
    withoutParameters(net) ??
    (reducedNets.get(net) === 'simplified' ? 'the target is simplified already' : undefined) ??
    (nodeCount(net) < FEWEST_NODES_REDUCED ? undefined : seesAll(net, goal)),
  *solve(task) {
    const { net, goal, alone } = task;
    const target = alone ? goal.target : (yield* simplifier(task, [goal.target]))(goal.target);
    if (passedOn.has(goal) && atomsOf(target).length === atomsOf(goal.target).length)
      return { gaveUp: 'the target stays as it is' };
    const dead =
      alone || !sharesEquation(net)
        ? { transitions: new Set<number>(), facts: [] }
        : yield* task.once(sharedDeadTransitions);
    return yield* askReduced(task, yield* shrunk(net, target, dead));
  },
});

export const deadlockByReduction = strategy({
  method: undefined,
  goal: 'reach',
  title: 'reducing the net for a deadlock',
  seeks: 'proof',
  objection: (net, { target }) =>
    unsuited(net) ?? (isDeadlock(net, target) ? undefined : 'this is no deadlock'),
  *solve(task) {
    const reduced = yield* reduceForDeadlock(task.net, rulesKeeping('deadlock'));
    const grounds = (): Fact[] => reduced.reasons().map(formulaFact);
    const shrunken = { ...reduced, grounds, effort: CARRYING_BACK.deadlock };
    return yield* askReduced(task, ifWorthAsking(task.net, shrunken, 'simplified'));
  },
});

/** The rules keep which counts the places of the sum can have together. */
export const maxByReduction = strategy({
  method: undefined,
  goal: 'max',
  title: 'reducing the net',
  seeks: 'proof',
  objection: unsuited,
  *solve(task) {
    const { net, goal } = task;
    const reduced = yield* shrunk(net, or(goal.sum.map(({ variable }) => atLeast(single(variable), 1))));
    if ('gaveUp' in reduced) return reduced;
    const sum = sumOf(
      goal.sum.map(({ variable, factor }) => [reduced.net.places.indexOf(net.places[variable]), factor]),
    );
    const [outcome] = yield* task.ask([{ ...goal, sum }], { net: reduced.net });
    if (gaveUp(outcome) || outcome.kind !== 'maximum') return { gaveUp: 'the smaller net gave no maximum' };
    const { value, run, method } = outcome;
    const proof = yield* carriedBack(
      net,
      atLeast(goal.sum, BigInt(value) - goal.constant + 1n),
      reduced,
      outcome,
    );
    return { kind: 'maximum', value, run: reduced.originalRun(run), method, ...proof };
  },
});

export const liveByReduction = strategy({
  method: undefined,
  goal: 'live',
  title: 'reducing the net',
  seeks: 'proof',
  objection: withoutParameters,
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
