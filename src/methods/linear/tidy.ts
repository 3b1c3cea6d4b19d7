/** A short list with the same solutions: equalities first, and nothing that follows from the rest. */
import type { Constraint } from '../../math/cone.ts';
import { implies } from '../../math/implication.ts';
import { scale, type Sum } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import { simplified } from './equalities.ts';
import { sidesOf, simplestFirst, withoutConstant } from './linear-form.ts';
import type { Polyhedron } from './polyhedron.ts';

/** Drops the hardest to read first. */
function* irredundant(
  kind: Constraint['kind'],
  forms: readonly Sum[],
  given: readonly Constraint[],
  unit: number,
): Work<Constraint[]> {
  const kept = simplestFirst(forms, unit).map((sum): Constraint => ({ kind, sum }));
  for (let index = kept.length - 1; index >= 0; index--) {
    const others = [...given, ...kept.filter((_, other) => other !== index)].flatMap(sidesOf);
    let follows = true;
    for (const side of sidesOf(kept[index])) follows &&= (yield* implies(unit + 1, others, side)).holds;
    if (follows) kept.splice(index, 1);
    yield { activity: 'dropping redundant invariants', count: kept.length, unit: 'invariants' };
  }
  return kept;
}

export function* tidy(known: Polyhedron): Work<Constraint[]> {
  const [equal, atMost]: Sum[][] = [[], []];
  for (const { kind, sum } of known.invariants.slice())
    (kind === 'equal' || (yield* known.implies(scale(sum, -1n))) ? equal : atMost).push(sum);
  // A place that never changes reads best as its number.
  const constants = equal.filter((form) => withoutConstant(form, known.unit).length === 1);
  for (const forms of [equal, atMost])
    for (const [index, form] of forms.entries())
      if (!constants.includes(form)) forms[index] = yield* simplified(form, constants, known.unit);
  const equalities = yield* irredundant('equal', equal, known.range, known.unit);
  return [
    ...equalities,
    ...(yield* irredundant('atMost', atMost, [...known.range, ...equalities], known.unit)),
  ];
}
