/** A smaller net that answers a question as the given one does, and the way back for its evidence. */
import { invariantFormula } from '../evidence/as-formula.ts';
import type { Invariant } from '../evidence/check/evidence.ts';
import { TRUE, type Atom, type Formula } from '../math/formula.ts';
import { mapAtoms, substitute, variablesOf } from '../math/rewrite.ts';
import { hasQuantifier } from '../math/quantified.ts';
import { single, sumOf } from '../math/sum.ts';
import type { Work } from '../math/work.ts';
import type { CompiledNet, Entry } from '../net/compile.ts';
import type { Run } from '../net/run.ts';
import type { Rule } from './rules.ts';
import { Workbench, type Bypass, type Counts } from './workbench.ts';

export interface Reduced {
  readonly net: CompiledNet;
  readonly target: Formula;
  originalRun(run: Run): Run;
  /** The invariant over the original's places. It is a guess: only the checker can say whether it holds there. */
  originalFormula(invariant: Invariant): Formula | undefined;
  /** Why the implicit places never stop a step, over the original's places. They are guesses too. */
  reasons(): Formula[];
}

/** Comparisons. The checker would take too long over more. */
const MOST_CARRIED = 500;
/** Reasons times bypasses. */
const MOST_REASONING = 1_000_000;

/** Gives each bypassed place the weight under which a sum that no fused step raises is raised by none of its parts. */
function atomBefore(bypasses: readonly Bypass[], atom: Atom): Atom {
  const weights = new Map(atom.sum.map(({ variable, factor }) => [variable, factor]));
  let scaled = 1n;
  for (const { place, by, unit, effects } of bypasses.toReversed()) {
    const gains = effects.map((effect) =>
      [...effect].reduce((gain, [other, count]) => gain + (weights.get(other) ?? 0n) * BigInt(count), 0n),
    );
    const most = gains.reduce((a, b) => (a > b ? a : b), gains[0] ?? 0n);
    if (most === 0n) continue;
    if (unit > 1) weights.forEach((weight, other) => weights.set(other, weight * BigInt(unit)));
    scaled *= BigInt(unit);
    weights.set(place, by === 'takers' ? most : -most);
  }
  const sum = sumOf(weights);
  return atom.kind === 'mod'
    ? { ...atom, sum, modulus: scaled * atom.modulus, remainder: scaled * atom.remainder }
    : { ...atom, sum, bound: scaled * atom.bound };
}

/** Substituting puts each atom into its normal form. */
function normalised(formula: Formula): Formula {
  return substitute(formula, (place) => ({ sum: single(place), constant: 0n }));
}

/** For a net with no parameters. The `dead` transitions are left out. */
export function* reduce(
  original: CompiledNet,
  rules: readonly Omit<Rule, 'keeps'>[],
  target: Formula = TRUE,
  dead?: ReadonlySet<number>,
): Work<Reduced> {
  const bench = new Workbench(original, target, dead);
  const sizes = (): string => `${bench.places.size} ${bench.steps.size}`;
  function* shrinksBy(isCostly: boolean): Work<boolean> {
    const before = sizes();
    for (const rule of rules.filter(({ costly = false }) => costly === isCostly)) {
      rule.apply(bench);
      yield;
    }
    return sizes() !== before;
  }
  yield* shrinksBy(true);
  do while (yield* shrinksBy(false));
  while (yield* shrinksBy(true));

  const [places, steps] = [[...bench.places], [...bench.steps]];
  const indexOf = new Map(places.map((place, index) => [place, index]));
  const entries = (counts: Counts): Entry[] =>
    Array.from(counts, ([place, count]) => ({ place: indexOf.get(place) as number, count })).sort(
      (a, b) => a.place - b.place,
    );
  const spelt = (run: Run): Run =>
    run.flatMap((step) =>
      typeof step === 'number' ? steps[step].run : [{ repeat: step.repeat, run: spelt(step.run) }],
    );
  return {
    net: {
      places: places.map((place) => original.places[place]),
      transitions: steps.map(({ atLeast, fewerThan, effect }, index) => ({
        id: `step ${index}`,
        atLeast: entries(atLeast),
        fewerThan: entries(fewerThan),
        effect: entries(effect),
      })),
      initial: places.map((place) => bench.initial[place]),
      parameters: [],
      where: TRUE,
    },
    target: substitute(target, (place) => ({ sum: single(indexOf.get(place) as number), constant: 0n })),
    originalRun: (run) => [...bench.opening.flat(), ...spelt(run)],
    originalFormula(invariant) {
      if (invariant.some((fact) => 'markings' in fact && fact.markings.length * places.length > MOST_CARRIED))
        return undefined;
      const formula = invariantFormula(invariant);
      if (
        !formula ||
        hasQuantifier(formula) ||
        [...variablesOf(formula)].some((variable) => variable >= places.length)
      )
        return undefined;
      const renumbered = substitute(formula, (index) => ({ sum: single(places[index]), constant: 0n }));
      return normalised(mapAtoms(renumbered, (atom) => atomBefore(bench.bypasses, atom)));
    },
    reasons: () =>
      bench.reasons.length * bench.bypasses.length > MOST_REASONING
        ? []
        : bench.reasons.map(({ sum, bound, bypasses }) =>
            normalised(atomBefore(bench.bypasses.slice(0, bypasses), { kind: 'atMost', sum, bound })),
          ),
  };
}
