/** Minimal place and transition invariants: the extreme rays of the non-negative kernels of the incidence matrix. */
import { constrainAll } from '../../math/cone-conversion.ts';
import { orthant } from '../../math/cone.ts';
import type { Sum, Term } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { updateOf } from './linear-form.ts';

function* kernelRays(dimension: number, rows: readonly Sum[], found: (weights: Sum) => void): Work<void> {
  yield* constrainAll(
    orthant(dimension),
    rows.map((sum) => ({ kind: 'equal', sum })),
    found,
  );
}

/** Weights on places whose sum no transition changes. */
export function placeSemiflows(net: CompiledNet, found: (weights: Sum) => void): Work<void> {
  return kernelRays(net.places.length, net.transitions.map(updateOf), found);
}

/** Firing counts that together change no place. */
export function transitionSemiflows(net: CompiledNet, found: (counts: Sum) => void): Work<void> {
  const rows = net.places.map((): Term[] => []);
  net.transitions.forEach(({ effect }, variable) => {
    for (const { place, count } of effect) rows[place].push({ variable, factor: BigInt(count) });
  });
  return kernelRays(net.transitions.length, rows, found);
}
