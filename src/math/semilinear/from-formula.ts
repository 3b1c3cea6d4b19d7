/**
 * The members of a semilinear set that satisfy a Presburger formula, and with that, difference and inclusion.
 * An atom is one constraint on the coefficients of a linear set. A bound variable is one more coordinate.
 */
import { not, type Atom, type Formula, type Quantified } from '../formula.ts';
import { mod } from '../integers.ts';
import { sumOf, valueOf, type Sum } from '../sum.ts';
import type { Work } from '../work.ts';
import { project, union, whereCoefficients } from './operations.ts';
import { everything, isEmpty, plainlyCovers, type LinearSet, type SemilinearSet } from './set.ts';
import { simplify } from './simplify.ts';
import { toFormula } from './to-formula.ts';
import { exact, unit, zeros, type Vector } from './vector.ts';

/** The coordinate of each bound variable. Any other variable is its own coordinate. */
type Scope = ReadonlyMap<number, number>;

function* whereAtom(part: LinearSet, atom: Atom, sum: Sum): Work<SemilinearSet> {
  const atBase = valueOf(sum, part.base);
  const gains = part.periods.map((period) => valueOf(sum, period));
  if (atom.kind !== 'mod') {
    const factors = gains.map((gain) => exact(-gain));
    const relation = atom.kind === 'equal' ? '=' : '>=';
    return yield* whereCoefficients(
      part,
      [{ factors, relation, bound: exact(atBase - atom.bound) }],
      gains.length,
    );
  }
  const { modulus, remainder } = atom;
  const factors = [...gains.map((gain) => exact(mod(gain, modulus))), exact(-modulus)];
  const parts: SemilinearSet[] = [];
  const [first, last] = atom.negated ? [remainder + 1n, remainder + modulus - 1n] : [remainder, remainder];
  for (let value = first; value <= last; value++) {
    const bound = exact(mod(value - atBase, modulus));
    parts.push(yield* whereCoefficients(part, [{ factors, relation: '=', bound }], factors.length));
  }
  return parts.flat();
}

function* whereSome(set: SemilinearSet, { variables, body }: Quantified, scope: Scope): Work<SemilinearSet> {
  const dimension = set[0].base.length;
  const longer = (vector: Vector): Vector => [...vector, ...zeros(variables.length)];
  const free = variables.map((_, index) => unit(dimension + variables.length, dimension + index));
  const lifted = set.map(({ base, periods }) => ({
    base: longer(base),
    periods: [...periods.map(longer), ...free],
  }));
  const inner = new Map([
    ...scope,
    ...variables.map((variable, index) => [variable, dimension + index] as const),
  ]);
  return yield* project(yield* whereIn(lifted, body, inner), [...set[0].base.keys()]);
}

/** Equations shrink a set most, and choices multiply it. */
const ORDER: Record<Formula['kind'], number> = {
  equal: 0,
  atMost: 1,
  mod: 2,
  and: 3,
  or: 3,
  exists: 4,
  forall: 5,
};

function* whereIn(set: SemilinearSet, formula: Formula, scope: Scope): Work<SemilinearSet> {
  if (isEmpty(set)) return set;
  const parts: SemilinearSet[] = [];
  switch (formula.kind) {
    case 'and':
      for (const part of formula.parts.toSorted((a, b) => ORDER[a.kind] - ORDER[b.kind])) {
        set = yield* whereIn(set, part, scope);
      }
      return set;
    case 'or':
      for (const part of formula.parts) parts.push(yield* whereIn(set, part, scope));
      return yield* union(parts.flat());
    case 'exists':
      return yield* whereSome(set, formula, scope);
    case 'forall':
      return yield* difference(set, yield* whereIn(set, not(formula), scope));
    default: {
      const sum = sumOf(formula.sum.map(({ variable, factor }) => [scope.get(variable) ?? variable, factor]));
      for (const part of set) parts.push(yield* whereAtom(part, formula, sum));
      return yield* simplify(parts.flat());
    }
  }
}

/** The members that satisfy the formula. Its free variables are coordinates. */
export function where(set: SemilinearSet, formula: Formula): Work<SemilinearSet> {
  return whereIn(set, formula, new Map());
}

export function fromFormula(formula: Formula, dimension: number): Work<SemilinearSet> {
  return where(everything(dimension), formula);
}

export function* difference(set: SemilinearSet, removed: SemilinearSet): Work<SemilinearSet> {
  const open: LinearSet[] = [];
  for (const part of set) if (!(yield* plainlyCovers(removed, part))) open.push(part);
  // A single point that is not plainly covered is not covered at all.
  const points = open.filter(({ periods }) => periods.length === 0);
  const infinite = open.filter(({ periods }) => periods.length > 0);
  return yield* union(
    points,
    isEmpty(infinite) ? [] : yield* where(infinite, not(yield* toFormula(removed))),
  );
}
