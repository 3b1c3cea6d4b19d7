/** A computed reachability set as an invariant for the checker. */
import type { Invariant } from '../../evidence/finding.ts';
import { and, atLeast, equal, or, type Formula } from '../../math/formula.ts';
import { atomsOf, substitute } from '../../math/rewrite.ts';
import type { SemilinearSet } from '../../math/semilinear/set.ts';
import { toFormula } from '../../math/semilinear/to-formula.ts';
import { single, sumOf } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import type { Region } from './counter-set.ts';
import { counterOf, indicatorOf, markingOf } from './indicators.ts';

/** A formula over the places alone is preferred while it is this easy to find and to read. */
const MOST_STEPS = 200;
const MOST_ATOMS = 60;

export function stateEquation(counting: CompiledNet): Formula[] {
  const rows = markingOf(counting, counting.initial).map((_, place): [number, number][] => [[place, 1]]);
  counting.transitions.forEach(({ effect }, index) => {
    for (const { place, count } of effect) rows[place]?.push([indicatorOf(counting, index), -count]);
  });
  return rows.map((terms, place) => equal(sumOf(terms), counting.initial[place]));
}

function* shortFormula(markings: SemilinearSet): Work<Formula | undefined> {
  const work = toFormula(markings);
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const step = work.next();
    if (step.done) return atomsOf(step.value).length <= MOST_ATOMS ? step.value : undefined;
    yield;
  }
  return undefined;
}

/** Given the state equation, a region is the base plus whole cycles, with no place below the base. */
function* regionFormula(counting: CompiledNet, { base, cycles }: Region): Work<Formula> {
  const counters = {
    base: counterOf(counting, base),
    periods: cycles.map((cycle) => counterOf(counting, cycle)),
  };
  const onIndicators = substitute(yield* toFormula([counters]), (transition) => ({
    sum: single(indicatorOf(counting, transition)),
    constant: 0n,
  }));
  const floors = base.flatMap((count, place) =>
    cycles.some((cycle) => cycle[place] < 0) ? [atLeast(single(place), count)] : [],
  );
  return and([onIndicators, ...floors]);
}

export function* invariantOf(
  counting: CompiledNet,
  regions: readonly Region[],
  markings: SemilinearSet,
): Work<Invariant> {
  if (markings.every(({ periods }) => periods.length === 0)) {
    return [{ kind: 'markings', markings: markings.map(({ base }) => base) }];
  }
  const short = yield* shortFormula(markings);
  if (short) return [{ kind: 'formula', formula: short }];
  const cases: Formula[] = [];
  for (const region of regions) cases.push(yield* regionFormula(counting, region));
  return [and(stateEquation(counting)), or(cases)].map((formula) => ({ kind: 'formula', formula }));
}
