/** Presburger formulas as unions of systems of equations. */
import { and, not, type Atom, type Formula } from '../../../math/formula.ts';
import { substitute, variablesOf, type Affine } from '../../../math/rewrite.ts';
import { fromFormula } from '../../../math/semilinear/from-formula.ts';
import { toFormula } from '../../../math/semilinear/to-formula.ts';
import type { Work } from '../../../math/work.ts';
import { satisfy } from '../../../solvers/satisfy.ts';
import { TooLarge } from '../procedure/limits.ts';
import type { Draft } from './draft.ts';
import { add, constant, variable } from './forms.ts';

const MAX_CASES = 2000;

function boundIn(formula: Formula): number[] {
  if ('body' in formula) return [...formula.variables, ...boundIn(formula.body)];
  return 'parts' in formula ? formula.parts.flatMap(boundIn) : [];
}

/** Through the semilinear set of the counterexamples. No two quantifiers may bind the same number. */
function* withoutForall(formula: Formula): Work<Formula> {
  const bound = boundIn(formula);
  const free = [...variablesOf(formula)].filter((index) => !bound.includes(index));
  const order = [...free, ...bound];
  const packed = (part: Formula): Formula => {
    if ('sum' in part) return substitute(part, (index) => variable(order.indexOf(index)));
    if ('parts' in part) return { ...part, parts: part.parts.map(packed) };
    return {
      ...part,
      variables: part.variables.map((index) => order.indexOf(index)),
      body: packed(part.body),
    };
  };
  const refuted = yield* toFormula(yield* fromFormula(packed(not(formula)), free.length));
  return substitute(not(refuted), (index) => variable(free[index]));
}

/**
 * Conjunctions whose union is the formula, less some that contradict `context`.
 * Variables under `exists` are set free, so no two quantifiers may bind the same number.
 */
export function* casesOf(formula: Formula, context: readonly Formula[] = []): Work<Atom[][]> {
  const cases: Atom[][] = [];
  const open: { atoms: Atom[]; todo: Formula[] }[] = [{ atoms: [], todo: [formula] }];
  for (let next; (next = open.pop());) {
    const { atoms, todo } = next;
    const choices: (readonly Formula[])[] = [];
    for (let part; (part = todo.pop());) {
      if ('sum' in part) atoms.push(part);
      else if ('body' in part) todo.push(part.kind === 'exists' ? part.body : yield* withoutForall(part));
      else if (part.kind === 'or') choices.push(part.parts);
      else for (const inner of part.parts.toReversed()) todo.push(inner);
    }
    const [options, ...later] = choices.sort((first, second) => first.length - second.length);
    if (!options) {
      if (cases.push(atoms) > MAX_CASES) throw new TooLarge('the condition has too many cases');
      continue;
    }
    if ((yield* satisfy([...context, ...atoms], { steps: 100 })).kind === 'none') continue;
    const rest = later.map((parts): Formula => ({ kind: 'or', parts }));
    // A later case may assume that the earlier inequalities fail, which keeps the cases apart.
    const alternatives = options.map((option, index) => {
      const failed = options.slice(0, index).filter(({ kind }) => kind === 'atMost');
      return { atoms: [...atoms], todo: [...rest, and([option, ...failed.map(not)])] };
    });
    for (const alternative of alternatives.reverse()) open.push(alternative);
    yield;
  }
  return cases;
}

/** A form over a formula's variables, over those of a draft. */
export function translate(form: Affine, formOf: (index: number) => Affine): Affine {
  return form.sum.reduce(
    (sum, term) => add(sum, formOf(term.variable), term.factor),
    constant(form.constant),
  );
}

export function impose(draft: Draft, atom: Atom, formOf: (index: number) => Affine): void {
  const value = translate({ sum: atom.sum, constant: 0n }, formOf);
  if (atom.kind !== 'mod') {
    draft.equate([atom.kind === 'equal' ? value : add(value, draft.fresh())], [constant(atom.bound)]);
    return;
  }
  // The factors are not negative, so neither is the quotient.
  const multiple = add(constant(0), draft.fresh(), atom.modulus);
  if (!atom.negated) {
    draft.equate([value], [add(multiple, constant(atom.remainder))]);
    return;
  }
  const miss = draft.fresh();
  draft.equate([add(miss, draft.fresh())], [constant(atom.modulus - 2n)]);
  draft.equate(
    [add(value, constant(atom.modulus))],
    [add(add(multiple, miss), constant(atom.remainder + 1n))],
  );
}
