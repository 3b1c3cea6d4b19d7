/**
 * Condition 3, the elimination of witnesses (section 4.3). Where the equations bound some witnesses, a run of the
 * subnet N is N' t N' t ... N': each t is a firing that uses one of them, and N' is N without those firings.
 */
import type { Affine } from '../../../math/rewrite.ts';
import type { Work } from '../../../math/work.ts';
import { Draft, endsOf } from '../expression/draft.ts';
import { add, constant, isConstant, total, variable } from '../expression/forms.ts';
import {
  effectOf,
  identity,
  oriented,
  type Call,
  type Direction,
  type Edge,
  type Ration,
  type Relation,
  type Subnet,
} from '../expression/relation.ts';
import {
  periodEntries,
  witnessEntries,
  type CountedCall,
  type Part,
  type Witnesses,
} from '../expression/system.ts';
import { withEffects } from './effects.ts';
import { greatest, type Solved } from './equations.ts';
import { Memo } from './memo.ts';

/** The firings of a part that use no bounded witness, and those that use one. */
function divide(part: Part, isBounded: readonly boolean[]): { free: Edge[]; scarce: Edge[] } {
  const { from, to, step, piece } = part;
  const asEdges = (steps: readonly Relation[]): Edge[] => steps.map((step) => ({ from, to, step }));
  if (step.kind === 'elementary') return { free: [], scarce: [part.edge] };
  if (isBounded[part.first])
    return { free: [], scarce: asEdges(withEffects(step, piece.base, piece.periods)) };
  const bounded = periodEntries(part, isBounded);
  const draft = new Draft(step);
  const uses = draft.confine(effectOf(step.ports), piece.base, piece.periods);
  draft.equate([total(uses.filter((_, index) => bounded[index]))], [add(draft.fresh(), constant(1))]);
  const unbounded = piece.periods.filter((_, index) => !bounded[index]);
  return {
    free: asEdges(withEffects(step, piece.base, unbounded)),
    scarce: asEdges(draft.finish(step.ports)),
  };
}

const subnets = new Memo<Subnet>();

function withEdges(net: Subnet, edges: readonly Edge[]): Subnet {
  return subnets.value(net, edges.map(identity).join(), () => ({ ...net, edges }));
}

function rationOf(net: Subnet, { parts }: Witnesses, isBounded: readonly boolean[]): Ration {
  const [free, scarce]: Edge[][] = [[], []];
  for (const edge of net.edges) {
    const own = parts.filter((part) => part.edge === edge);
    if (own.every((part) => isBounded[part.first])) {
      if (own.length > 0) scarce.push(edge);
    } else if (
      own.every((part) => !isBounded[part.first] && !periodEntries(part, isBounded).includes(true))
    ) {
      free.push(edge);
    } else {
      for (const divided of own.map((part) => divide(part, isBounded))) {
        free.push(...divided.free);
        scarce.push(...divided.scarce);
      }
    }
  }
  const counts = parts.map(({ first }) => first).filter((witness) => isBounded[witness]);
  return { rest: withEdges(net, free), scarce, counts };
}

const rations = new Memo<Ration>();

/** The call with a budget for its bounded witnesses, or undefined if it has none. */
export function* rationed(system: Solved, counted: CountedCall): Work<Call | undefined> {
  const { call, witnesses, offset } = counted;
  const isBounded = witnessEntries(counted, system.ray).map((growth) => growth === 0n);
  if (!isBounded.includes(true)) return undefined;
  const ration = rations.value(call.net, isBounded.map(Number).join(''), () =>
    rationOf(call.net, witnesses, isBounded),
  );
  const spent = total(isBounded.flatMap((bounded, witness) => (bounded ? [variable(offset + witness)] : [])));
  return { ...call, stage: { kind: 'rationed', ration, budget: yield* greatest(system, spent) } };
}

/** The call's subnet without the edges that the equations never let fire, if there are any. */
export function* withoutUnusedEdges(system: Solved, counted: CountedCall): Work<Subnet | undefined> {
  const { call, witnesses, offset } = counted;
  const used = new Set<Edge>();
  for (const { edge, first } of witnesses.parts) {
    const count = offset + first;
    if (used.has(edge)) continue;
    if (system.ray[count] || system.solution?.[count] || (yield* greatest(system, variable(count))) > 0n)
      used.add(edge);
  }
  return used.size < call.net.edges.length ? withEdges(call.net, [...used]) : undefined;
}

function knownPlaces(marking: readonly Affine[]): number {
  return marking.filter(isConstant).length;
}

/** Puts for `call` either N' alone, or N', the first scarce firing, and what is left of `limited`. */
export function spendRation(relation: Relation, call: Call, limited: Call): Relation[] {
  if (limited.stage?.kind !== 'rationed') throw new Error('The call has no ration.');
  const { ration, budget } = limited.stage;
  const direction: Direction = knownPlaces(call.output) > knownPlaces(call.input) ? 'backward' : 'forward';
  const [near, far] = endsOf(call, direction);
  const withOneMore = (edge: Edge): Relation[] => {
    const draft = new Draft(relation, direction);
    const [before, after] = [draft.marking(call.net.places), draft.marking(call.net.places)];
    const [source, target] = oriented(direction, edge.from, edge.to);
    return draft
      .call(ration.rest, near, [source, before])
      .fire(edge.step, before, after)
      .call(call.net, [target, after], far, { kind: 'rationed', ration, budget: budget - 1n })
      .replacing(call);
  };
  const withNone = new Draft(relation, direction).call(ration.rest, near, far).replacing(call);
  return budget > 0n ? [...withNone, ...ration.scarce.flatMap(withOneMore)] : withNone;
}
