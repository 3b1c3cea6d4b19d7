/** For each question: checks the runs and pumps, and says what an invariant must still exclude. */
import { atLeast, holds, not, or, type Formula } from '../../math/formula.ts';
import { single, valueOf } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { conflictFormula } from '../../net/conflicts.ts';
import { shapeOf } from '../../net/ends.ts';
import { fire, isEnabled, isMonotone, startingAt } from '../../net/firing.ts';
import { canFire, firingCounts, summarise } from '../../net/run.ts';
import { enabledFormula, exactlyFormula } from '../../net/variables.ts';
import type { Goal, GoalOf } from '../../question/question.ts';
import { invariantClaimed } from '../../question/temporal.ts';
import { cannotFire, cannotReturn, cannotUndo } from './continuations.ts';
import { KINDS, type Evidence, type Kind } from './evidence.ts';
import { demand, demandRunOf, endOfRun, gainOfPumps, startOf, valuesAt } from './runs.ts';
import { forCounterexample, forCtl, forTermination } from './temporal.ts';

/** The evidence's `field` must be an invariant of `net` that no marking of `excluded` satisfies. */
export interface Obligation {
  readonly field: 'invariant' | 'afterRun';
  readonly net: CompiledNet;
  readonly excluded: Formula;
}

/** `shown`: runs or pumps settle it. `listed`: the listing must. `unshown`: there is no evidence that could. */
export type Remaining = Obligation | 'shown' | 'listed' | 'unshown';

function shown(fact: boolean, complaint: string): Remaining {
  demand(fact, complaint);
  return 'shown';
}

function never(net: CompiledNet, evidence: Evidence, excluded: () => Formula): Remaining {
  return evidence.invariant ? { field: 'invariant', net, excluded: excluded() } : 'unshown';
}

function neverAfterRun(net: CompiledNet, evidence: Evidence, excluded: Formula): Remaining {
  const end = endOfRun(net, evidence);
  return evidence.afterRun ? { field: 'afterRun', net: startingAt(net, end), excluded } : 'unshown';
}

function grows(net: CompiledNet, evidence: Evidence, isGrowth: (gain: bigint[]) => boolean): Remaining {
  const { pumps, increase } = evidence.supply ?? { pumps: evidence.pumps, increase: [] };
  if (!pumps) return 'unshown';
  const gain = gainOfPumps(net, pumps, evidence.parameters, increase);
  return shown(isGrowth([...gain, ...increase.map(BigInt)]), 'the loops do not gain what is claimed');
}

function demandAllFired(net: CompiledNet, { runs = [] }: Evidence, wanted: Iterable<number>): void {
  // A large net has thousands of short runs, so none may cost as much as a marking.
  const [fired, starts] = [new Map<number, bigint>(), new Map<string, Marking>()];
  for (const { run, parameters } of runs) {
    const start = starts.get(String(parameters)) ?? startOf(net, parameters);
    starts.set(String(parameters), start);
    demandRunOf(net, run);
    demand(canFire(summarise(net, run), start), 'the run fires a transition that is not enabled');
    firingCounts(run, 1n, fired);
  }
  for (const transition of wanted) demand(fired.has(transition), 'the runs leave a transition out');
}

function exceeding(place: number, { bounds = [] }: Evidence): Formula {
  demand(Number.isSafeInteger(bounds[place]), 'a place has no bound');
  return atLeast(single(place), BigInt(bounds[place]) + 1n);
}

function forMaximum(net: CompiledNet, { sum, constant }: GoalOf<'max'>, evidence: Evidence): Remaining {
  const { value = NaN, parameters } = evidence;
  demand(Number.isSafeInteger(value), 'there is no value');
  const reached = valueOf(sum, valuesAt(net, endOfRun(net, evidence), parameters));
  demand(reached + constant === BigInt(value), 'the run does not reach the value');
  return never(net, evidence, () => atLeast(sum, reached + 1n));
}

function returns(net: CompiledNet, evidence: Evidence): Remaining {
  const { listing, descent, cycles = [] } = evidence;
  if (listing) return 'listed';
  return never(net, evidence, () => (descent ? cannotReturn(net, descent) : cannotUndo(net, cycles)));
}

function goesOn(net: CompiledNet, { transitions }: GoalOf<'live'>, evidence: Evidence): Remaining {
  const { continuations, listing, invariant } = evidence;
  if (continuations) return never(net, evidence, () => cannotFire(net, transitions, continuations));
  if (invariant && !listing) {
    demand(net.parameters.length === 0, 'runs from the start say nothing of other values of the parameters');
    demandAllFired(net, evidence, transitions);
  }
  return returns(net, evidence);
}

function forConflict(net: CompiledNet, evidence: Evidence): Remaining {
  const end = endOfRun(net, evidence);
  const [fired, disabled] = (evidence.transitions ?? []).map((each) => net.transitions[each]);
  const areEnabled = fired !== disabled && isEnabled(fired, end) && isEnabled(disabled, end);
  demand(areEnabled, 'the two transitions are not both enabled');
  return shown(!isEnabled(disabled, fire(fired, end)), 'the one transition does not disable the other');
}

/** Undefined for a dead transition, which is shown as for `quasi-live`. */
function forSoundness(net: CompiledNet, evidence: Evidence): Remaining | undefined {
  const { ends } = shapeOf(net);
  if (evidence.kind === 'no-workflow') return shown(!ends, 'the net is a workflow net');
  demand(ends, 'the net is no workflow net');
  const only = (end: number): Marking => net.places.map((_, place) => (place === end ? 1 : 0));
  const startsRight = String(startOf(net, evidence.parameters)) === String(only(ends.source));
  demand(startsRight, 'the net does not start with one token on its source');
  switch (evidence.kind) {
    case 'sound':
      if (!evidence.listing) return 'unshown';
      demandAllFired(net, evidence, net.transitions.keys());
      return 'listed';
    case 'unbounded':
      demand(!evidence.supply, 'soundness is about one token on the source');
      demand(isMonotone(net), 'with inhibitor arcs, an unbounded net can be sound');
      return grows(net, evidence, (gain) => gain.some((count) => count > 0n));
    case 'improper-end': {
      const end = endOfRun(net, evidence);
      const isImproper = end[ends.sink] > 0 && String(end) !== String(only(ends.sink));
      return shown(isImproper, 'the run does not end improperly');
    }
    case 'no-end':
      return neverAfterRun(net, evidence, exactlyFormula(only(ends.sink)));
  }
  return undefined;
}

/** Throws `Refused` if a run or a pump is wrong. */
export function* obligationOf(net: CompiledNet, goal: Goal, evidence: Evidence): Work<Remaining> {
  const kinds: readonly Kind[] = KINDS[goal.kind];
  demand(kinds.includes(evidence.kind), 'the evidence is for another kind of question');
  const { parameters, transitions: [culprit] = [] } = evidence;
  const isYes = evidence.kind === kinds[0];
  const enabling = (): Formula => enabledFormula(net.transitions[culprit]);
  switch (goal.kind) {
    case 'reach': {
      if (!isYes) return never(net, evidence, () => goal.target);
      const end = valuesAt(net, endOfRun(net, evidence), parameters);
      return shown(holds(goal.target, end), 'the run ends outside the target');
    }
    case 'bounded':
      if (isYes) return never(net, evidence, () => or(goal.places.map((each) => exceeding(each, evidence))));
      return grows(net, evidence, (gain) => goal.places.some((place) => gain[place] > 0n));
    case 'max':
      if (isYes) return forMaximum(net, goal, evidence);
      return grows(net, evidence, (gain) => valueOf(goal.sum, gain) > 0n);
    case 'quasi-live':
      if (!isYes) return never(net, evidence, enabling);
      if (evidence.runs) demandAllFired(net, evidence, net.transitions.keys());
      return evidence.runs ? 'shown' : 'unshown';
    case 'live':
      if (isYes) return goesOn(net, goal, evidence);
      demand(goal.transitions.includes(culprit), 'the dead transition is not one that was asked about');
      return neverAfterRun(net, evidence, enabling());
    case 'reversible':
      if (isYes) return returns(net, evidence);
      return neverAfterRun(net, evidence, exactlyFormula(startOf(net, parameters)));
    case 'persistent':
      if (!isYes) return forConflict(net, evidence);
      if (!evidence.invariant) return 'unshown';
      return { field: 'invariant', net, excluded: yield* conflictFormula(net) };
    case 'sound':
      return forSoundness(net, evidence) ?? never(net, evidence, enabling);
    case 'ctl':
      return yield* forCtl(net, goal, evidence);
    case 'ltl': {
      if (!isYes) return yield* forCounterexample(net, goal, evidence);
      const condition = invariantClaimed(goal.formula);
      demand(condition || !evidence.invariant, 'an invariant cannot show this formula');
      return condition ? never(net, evidence, () => not(condition)) : 'unshown';
    }
    case 'terminates':
      return forTermination(net, evidence);
    case 'home':
      if (!evidence.run) return 'unshown';
      if (goal.marking && !isYes) return neverAfterRun(net, evidence, exactlyFormula(goal.marking));
      endOfRun(net, evidence);
      return 'unshown';
  }
}
