import type { SemilinearSet } from '../math/semilinear/set.ts';
import { Overflow, type Vector } from '../math/semilinear/vector.ts';
import type { Work } from '../math/work.ts';
import { closedForm, type ClosedForm, type NoClosedForm } from '../methods/mayr/closed-form.ts';
import { commonPoint, pointOutside } from '../methods/mayr/compare.ts';
import { matchPlaces, type MatchedPlace } from '../methods/mayr/matching.ts';
import type { CompiledNet } from '../net/compile.ts';
import type { Net } from '../net/net.ts';
import { replay, type Run } from '../net/run.ts';
import { prepareNet } from '../question/parameters.ts';
import { NoAnswer, type JobContext } from './job.ts';

export type Side = 0 | 1;

export interface Witness {
  /** By index in `places`. */
  readonly marking: Vector;
  /** A run to it in the net that has it; for a marking of both, in the first. */
  readonly run: Run;
}

export interface Comparison {
  /** A place that one net lacks counts as always empty there. */
  readonly places: readonly MatchedPlace[];
  /** Missing when the first set is a subset of the second. */
  readonly onlyFirst?: Witness;
  readonly onlySecond?: Witness;
  /** Missing when the sets are disjoint. */
  readonly common?: Witness;
}

export interface NoComparison extends NoClosedForm {
  /** The net that has no closed form. */
  readonly side: Side;
}

function aligned(set: SemilinearSet, places: readonly MatchedPlace[], side: Side): SemilinearSet {
  const align = (vector: Vector): Vector => places.map(({ indices }) => vector[indices[side]] ?? 0);
  return set.map(({ base, periods }) => ({ base: align(base), periods: periods.map(align) }));
}

function* witnessOf(
  net: CompiledNet,
  form: ClosedForm,
  indices: readonly number[],
  marking: Vector,
): Work<Witness> {
  const own = net.initial.slice();
  indices.forEach((place, at) => place >= 0 && (own[place] = marking[at]));
  const run = yield* form.runTo(own);
  if (!run) throw new NoAnswer('the solvers found no run to a marking of the set');
  if (replay(net, net.initial, run)?.join() !== own.join()) throw new Error('a run misses its marking');
  return { marking, run };
}

/** Compares the reachability sets of two nets, each persistent or bounded. */
export default function* compare(
  { first, second }: { readonly first: Net; readonly second: Net },
  { memory }: JobContext,
): Work<Comparison | NoComparison> {
  const nets = [prepareNet(first), prepareNet(second)];
  const places = matchPlaces(nets[0], nets[1]);
  const forms: ClosedForm[] = [];
  for (const side of [0, 1] as const) {
    const form = yield* closedForm(nets[side], memory);
    if ('gaveUp' in form) return { ...form, side };
    forms.push(form);
  }
  const [a, b] = [aligned(forms[0].markings, places, 0), aligned(forms[1].markings, places, 1)];
  const shown = function* (side: Side, search: Work<Vector | undefined>): Work<Witness | undefined> {
    const marking = yield* search;
    const indices = places.map((place) => place.indices[side]);
    return marking && (yield* witnessOf(nets[side], forms[side], indices, marking));
  };
  yield { activity: 'comparing the sets' };
  try {
    return {
      places,
      onlyFirst: yield* shown(0, pointOutside(a, b)),
      onlySecond: yield* shown(1, pointOutside(b, a)),
      common: yield* shown(0, commonPoint(a, b)),
    };
  } catch (error) {
    throw error instanceof Overflow ? new NoAnswer(error.message) : error;
  }
}

declare module './job.ts' {
  interface Jobs {
    compare: typeof compare;
  }
}
