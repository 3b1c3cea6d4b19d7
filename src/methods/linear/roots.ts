/**
 * Where the walk starts. A disabled case needs c >= 0 along the directions that all guards share, and a local case
 * c <= 0. So the two meet only where c is 0 along those, and with plain guards they are never mixed (section 4.3).
 */
import { constrainAll } from '../../math/cone-conversion.ts';
import { constrain, dot, wholeSpace, type Cone } from '../../math/cone.ts';
import { scale, sumKey, type Sum } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import type { Cases } from './cases.ts';
import { atMostZero, unitOf } from './linear-form.ts';

/** A part of the disjunctive form: the cases besides "decreasing" that it may choose, and what all of it meets. */
export interface Part {
  readonly disabled: boolean;
  readonly local: boolean;
  readonly cuts: readonly Sum[];
}

export function partsOf(transitions: readonly Cases[]): Part[] {
  if (transitions.length === 0) return [];
  const shared = transitions.reduce((common, { directions }) => {
    const own = new Set(directions.map(sumKey));
    return common.filter((direction) => own.has(sumKey(direction)));
  }, transitions[0].directions);
  const opposite = shared.map((direction) => scale(direction, -1n));
  const local = { disabled: false, local: true, cuts: shared };
  if (!transitions.some(({ mayBeDead }) => mayBeDead)) return [local];
  const firing = transitions.filter(({ mayBeDead }) => !mayBeDead).map(({ update }) => update);
  const disabled = { disabled: true, local: false, cuts: [...opposite, ...firing] };
  return [disabled, local, { disabled: true, local: true, cuts: [...shared, ...opposite] }];
}

/**
 * The cone of a part. The local part leaves out most of its generators, by an argument that the paper lacks: if
 * a·x >= b weighs all places of a place invariant, a multiple of that can be taken off it. What is left says the same,
 * and is still inductive provided that no transition puts more on those places than the invariant's total.
 */
export function* rootOf(
  { disabled, cuts }: Part,
  transitions: readonly Cases[],
  { net, initially, semiflows }: { net: CompiledNet; initially: readonly Sum[]; semiflows: readonly Sum[] },
): Work<Cone> {
  let cone = wholeSpace(unitOf(net) + 1);
  if (disabled) return yield* constrainAll(cone, atMostZero([...cuts, ...initially]));

  const signOf = new Map<number, number>();
  for (const sum of cuts) {
    const cut = yield* constrain(cone, { kind: 'atMost', sum });
    if (sum.length === 1 && cut !== cone) signOf.set(sum[0].variable, cone.cuts);
    cone = cut;
    yield;
  }
  const isSign = (vector: Sum): boolean => vector.length === 1 && signOf.has(vector[0].variable);
  const afterFiring = transitions.flatMap(({ local }) => local.filter((vector) => !isSign(vector)));
  const unwanted: number[][] = [];
  for (const semiflow of semiflows) {
    const places = semiflow.filter(({ variable }) => variable < net.places.length);
    const signs = places.flatMap(({ variable }) => signOf.get(variable) ?? []);
    if (signs.length === places.length && afterFiring.every((vector) => dot(semiflow, vector) <= 0n))
      unwanted.push(signs);
    yield;
  }
  return yield* constrainAll({ ...cone, unwanted }, atMostZero(initially));
}
