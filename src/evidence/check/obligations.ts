/** For each goal and verdict: checks the runs and pumps, and says what an invariant must still exclude. */
import { atLeast, holds, or, type Formula } from '../../math/formula.ts';
import { single, valueOf } from '../../math/sum.ts';
import { finishNow } from '../../math/work.ts';
import { workflowEnds } from '../../net/classes.ts';
import type { CompiledNet, CompiledTransition, Marking } from '../../net/compile.ts';
import { conflictFormula } from '../../net/conflicts.ts';
import { fire, isEnabled, isMonotone, startingAt } from '../../net/firing.ts';
import { firingCounts } from '../../net/run.ts';
import { enabledFormula, exactlyFormula } from '../../net/variables.ts';
import type { Goal, GoalOf } from '../../question/question.ts';
import type { Finding } from './finding.ts';
import { demand, endOfRun, gainOfPumps, startOf, valuesAt } from './runs.ts';

/** The finding's `field` must be an invariant of `net` that no marking of `excluded` satisfies. */
export interface Obligation {
  readonly field: 'invariant' | 'afterRun';
  readonly net: CompiledNet;
  readonly excluded: Formula;
}

/** `shown`: runs or pumps settle it. `unshown`: there is no evidence that could. */
export type Remaining = Obligation | 'shown' | 'unshown';

function never(net: CompiledNet, finding: Finding, excluded: () => Formula): Remaining {
  return finding.invariant ? { field: 'invariant', net, excluded: excluded() } : 'unshown';
}

function neverAfterRun(net: CompiledNet, finding: Finding, excluded: Formula): Remaining {
  const end = endOfRun(net, finding);
  return finding.afterRun ? { field: 'afterRun', net: startingAt(net, end), excluded } : 'unshown';
}

function grows(
  net: CompiledNet,
  { pumps, parameters }: Finding,
  isGrowth: (gain: bigint[]) => boolean,
): Remaining {
  if (!pumps) return 'unshown';
  demand(isGrowth(gainOfPumps(net, pumps, parameters)), 'the loops do not gain what is claimed');
  return 'shown';
}

function culprit(net: CompiledNet, { transitions }: Finding, position = 0): CompiledTransition {
  const transition = net.transitions[transitions?.[position] ?? -1];
  demand(transition, 'no transition is named');
  return transition;
}

function dead(net: CompiledNet, finding: Finding): Remaining {
  const transition = culprit(net, finding);
  return never(net, finding, () => enabledFormula(transition));
}

function forBounds(net: CompiledNet, { places }: GoalOf<'bounded'>, finding: Finding): Remaining {
  if (!finding.holds) return grows(net, finding, (gain) => places.some((place) => gain[place] > 0n));
  const exceeds = (place: number): Formula => {
    const bound = finding.bounds?.[place] ?? NaN;
    demand(Number.isSafeInteger(bound), 'a place has no bound');
    return atLeast(single(place), BigInt(bound) + 1n);
  };
  return never(net, finding, () => or(places.map(exceeds)));
}

function forMaximum(net: CompiledNet, { sum, constant }: GoalOf<'max'>, finding: Finding): Remaining {
  const { value = NaN } = finding;
  demand(finding.holds && (value === Infinity || Number.isSafeInteger(value)), 'there is no value');
  if (value === Infinity) return grows(net, finding, (gain) => valueOf(sum, gain) > 0n);
  const reached = valueOf(sum, valuesAt(net, endOfRun(net, finding), finding.parameters));
  demand(reached + constant === BigInt(value), 'the run does not reach the value');
  return never(net, finding, () => atLeast(sum, reached + 1n));
}

function forQuasiLiveness(net: CompiledNet, finding: Finding): Remaining {
  if (!finding.holds) return dead(net, finding);
  if (!finding.runs) return 'unshown';
  const fired = new Map<number, bigint>();
  for (const witness of finding.runs) {
    endOfRun(net, witness);
    firingCounts(witness.run, 1n, fired);
  }
  demand(fired.size === net.transitions.length, 'the runs leave a transition out');
  return 'shown';
}

function forPersistence(net: CompiledNet, finding: Finding): Remaining {
  if (finding.holds) return never(net, finding, () => finishNow(conflictFormula(net)));
  const [end, fired, disabled] = [endOfRun(net, finding), culprit(net, finding), culprit(net, finding, 1)];
  demand(
    fired !== disabled && isEnabled(fired, end) && isEnabled(disabled, end),
    'the two transitions are not both enabled',
  );
  demand(!isEnabled(disabled, fire(fired, end)), 'the one transition does not disable the other');
  return 'shown';
}

function forSoundness(net: CompiledNet, finding: Finding): Remaining {
  const ends = workflowEnds(net);
  if ('problem' in ends) {
    demand(!finding.holds && finding.failure === 'workflow-net', 'the net is no workflow net');
    return 'shown';
  }
  const only = (end: number): Marking => net.places.map((_, place) => (place === end ? 1 : 0));
  demand(
    String(startOf(net, finding.parameters)) === String(only(ends.source)),
    'the net does not start with one token on its source',
  );
  switch (finding.holds ? 'none' : finding.failure) {
    case 'none':
      return 'unshown';
    case 'bounded':
      demand(isMonotone(net), 'with inhibitor arcs, an unbounded net can be sound');
      return grows(net, finding, (gain) => gain.some((count) => count > 0n));
    case 'proper-completion': {
      const end = endOfRun(net, finding);
      demand(
        end[ends.sink] > 0 && String(end) !== String(only(ends.sink)),
        'the run does not end improperly',
      );
      return 'shown';
    }
    case 'option-to-complete':
      return neverAfterRun(net, finding, exactlyFormula(only(ends.sink)));
    case 'no-dead-transition':
      return dead(net, finding);
    default:
      demand(false, 'no condition of soundness is named that fails');
  }
}

/** Throws `Refused` if a run or a pump is wrong. */
export function obligationOf(net: CompiledNet, goal: Goal, finding: Finding): Remaining {
  switch (goal.kind) {
    case 'reach':
      if (!finding.holds) return never(net, finding, () => goal.target);
      demand(
        holds(goal.target, valuesAt(net, endOfRun(net, finding), finding.parameters)),
        'the run ends outside the target',
      );
      return 'shown';
    case 'bounded':
      return forBounds(net, goal, finding);
    case 'max':
      return forMaximum(net, goal, finding);
    case 'quasi-live':
      return forQuasiLiveness(net, finding);
    case 'live':
      if (finding.holds) return 'unshown';
      demand(
        goal.transitions.includes(finding.transitions?.[0] ?? -1),
        'the dead transition is not one that was asked about',
      );
      return neverAfterRun(net, finding, enabledFormula(culprit(net, finding)));
    case 'reversible':
      return finding.holds
        ? 'unshown'
        : neverAfterRun(net, finding, exactlyFormula(startOf(net, finding.parameters)));
    case 'persistent':
      return forPersistence(net, finding);
    case 'sound':
      return forSoundness(net, finding);
  }
}
