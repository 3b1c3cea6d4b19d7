/** Checks a model against the formula as it was read, with the steps of each closure. Nothing here searches for steps. */
import { refute, type Effort } from '../../../evidence/check/refute.ts';
import { holds, not, type Formula } from '../../../math/formula.ts';
import { substitute, type Affine } from '../../../math/rewrite.ts';
import { valueOf } from '../../../math/sum.ts';
import type { Work } from '../../../math/work.ts';
import { after, canFire, inSequence, repeatedly, resting, type Firing } from '../expression/firing.ts';
import type { Closure, Logic } from './read.ts';

export interface Derivation {
  /** By variable. A missing one is 0. */
  readonly values: readonly bigint[];
  /** For the closures that the formula rests on: each step is a derivation of the body. */
  readonly closures: ReadonlyMap<Closure, Steps>;
}

export type Steps = readonly (Derivation | { readonly repeat: bigint; readonly steps: Steps })[];

/** `undefined`: the solvers could not decide a quantifier. */
type Truth = boolean | undefined;

/** The verdict waits for the check, so that is kept short. */
const EFFORT: Effort = { steps: 20_000, z3Milliseconds: 2000 };

function* junction<Part>(
  kind: 'and' | 'or',
  parts: readonly Part[],
  test: (part: Part) => Work<Truth>,
): Work<Truth> {
  let truth: Truth = kind === 'and';
  for (const part of parts) {
    const own = yield* test(part);
    if (own === (kind === 'or')) return own;
    if (own === undefined) truth = undefined;
  }
  return truth;
}

function boundIn(formula: Formula): number[] {
  if ('sum' in formula) return [];
  return 'parts' in formula
    ? formula.parts.flatMap(boundIn)
    : [...formula.variables, ...boundIn(formula.body)];
}

function* truthOfArithmetic(formula: Formula, values: readonly bigint[]): Work<Truth> {
  if ('sum' in formula) return holds(formula, values);
  if ('parts' in formula)
    return yield* junction(formula.kind, formula.parts, (part) => truthOfArithmetic(part, values));
  const isExists = formula.kind === 'exists';
  if (isExists && (yield* truthOfArithmetic(formula.body, values))) return true;
  const bound = new Set(boundIn(formula));
  const body = substitute(formula.body, (variable) =>
    bound.has(variable) ? undefined : { sum: [], constant: values[variable] ?? 0n },
  );
  const outcome = yield* refute([isExists ? body : not(body)], EFFORT);
  if (outcome.kind !== 'model') return outcome.kind === 'none' ? !isExists : undefined;
  return isExists && (yield* truthOfArithmetic(body, outcome.values));
}

/** The steps as one. */
function firingOf(closure: Closure, steps: Steps): Firing {
  const { variables, from } = closure;
  return inSequence([
    resting(from.map(() => 0n)),
    ...steps.map((step) => {
      if ('repeat' in step) return repeatedly(firingOf(closure, step.steps), step.repeat);
      const counts = variables.map((variable) => step.values[variable] ?? 0n);
      return { pre: counts.slice(0, from.length), post: counts.slice(from.length), trace: [] };
    }),
  ]);
}

function truthOfSteps(body: Logic, steps: Steps): Work<Truth> {
  return junction('and', steps, (step) =>
    'repeat' in step ? truthOfSteps(body, step.steps) : truthOf(body, step),
  );
}

/** Whether the derivation shows that the formula holds for its values. */
export function* truthOf(logic: Logic, derivation: Derivation): Work<Truth> {
  const { values, closures } = derivation;
  if (values.some((value) => value < 0n)) return false;
  if (logic.kind === 'arithmetic') return yield* truthOfArithmetic(logic.formula, values);
  if (logic.kind !== 'closure')
    return yield* junction(logic.kind, logic.parts, (part) => truthOf(part, derivation));
  const steps = closures.get(logic);
  if (!steps) return false;
  yield;
  const at = ({ sum, constant }: Affine): bigint => valueOf(sum, values) + constant;
  const [from, firing] = [logic.from.map(at), firingOf(logic, steps)];
  const leadsThere = canFire(firing, from) && String(after(firing, from)) === String(logic.to.map(at));
  return leadsThere && (yield* truthOfSteps(logic.body, steps));
}
