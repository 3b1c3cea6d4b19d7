/**
 * Every Presburger formula with no quantifier, by size; each size has finitely many. Quantifiers can be
 * eliminated, so these define all semilinear sets.
 */
import { atLeast, atMost, congruent, equal, type Formula, type Junction } from '../../../math/formula.ts';
import { content, type Sum } from '../../../math/sum.ts';

/** Sums over the variables from `first` on whose factors add up to `size`, signs aside. */
function* sumsOfSize(size: number, first: number, dimension: number): Generator<Sum> {
  if (size === 0) yield [];
  for (let variable = first; variable < dimension && size > 0; variable++)
    for (let magnitude = 1; magnitude <= size; magnitude++)
      for (const rest of sumsOfSize(size - magnitude, variable + 1, dimension))
        for (const factor of [magnitude, -magnitude]) yield [{ variable, factor: BigInt(factor) }, ...rest];
}

/** The size of an atom is that of its sum, plus its constant or its modulus. */
function* atomsOfSize(size: number, dimension: number): Generator<Formula> {
  for (let constant = 0; constant < size; constant++)
    for (const sum of sumsOfSize(size - constant, 0, dimension)) {
      if (sum[0].factor < 0n) continue;
      if (content(sum) === 1n)
        for (const bound of new Set([constant, -constant]))
          yield* [equal(sum, bound), atMost(sum, bound), atLeast(sum, bound)];
      if (sum.every(({ factor }) => factor > 0n && factor < constant))
        for (let remainder = 0; remainder < constant; remainder++)
          yield congruent(sum, BigInt(constant), BigInt(remainder));
    }
}

/** Negations are not needed: that of an atom is a disjunction of atoms. A junction has the size of its parts. */
export function* formulasOfSize(
  size: number,
  dimension: number,
  except?: Junction['kind'],
): Generator<Formula> {
  for (const atom of atomsOfSize(size, dimension)) if ('sum' in atom) yield atom;
  for (const kind of ['and', 'or'] as const) {
    if (kind === except) continue;
    for (let firstSize = 1; firstSize < size; firstSize++)
      for (const first of formulasOfSize(firstSize, dimension, kind))
        for (const rest of formulasOfSize(size - firstSize, dimension)) yield { kind, parts: [first, rest] };
  }
}
