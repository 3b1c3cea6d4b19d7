/** Which points of the plane a set allows: those that some values of all other variables complete to a member. */
import { isFalse, isTrue, type Formula } from '../../math/formula.ts';
import { project } from '../../math/semilinear/operations.ts';
import { contains, type SemilinearSet } from '../../math/semilinear/set.ts';
import { smtFormula } from '../../math/smt.ts';
import type { Work } from '../../math/work.ts';
import { satisfy } from '../../solvers/satisfy.ts';
import { atPoint, type Axes, type GridPoint } from './frame.ts';

/** The solver's time for all points of one shadow. Those that it does not get to stay undecided. */
const SOLVER_MILLISECONDS = 4000;

/** Undefined for undecided. */
export type Shadow = (point: GridPoint) => Work<boolean | undefined>;

export function shadowOfFormula(formula: Formula, axes: Axes): Shadow {
  const known = new Map<string, boolean | undefined>();
  let spent = 0;
  return function* (point) {
    if (spent > SOLVER_MILLISECONDS) return undefined;
    const began = performance.now();
    const rest = atPoint(formula, axes, point);
    const key = smtFormula(rest, String);
    if (!known.has(key)) {
      const kind = isTrue(rest)
        ? 'model'
        : isFalse(rest)
          ? 'none'
          : (yield* satisfy([rest], { steps: 500 })).kind;
      known.set(key, kind === 'unknown' ? undefined : kind === 'model');
    }
    spent += performance.now() - began;
    return known.get(key);
  };
}

export function* shadowOfSet(set: SemilinearSet, axes: Axes): Work<Shadow> {
  const places = axes.filter((place) => place !== undefined);
  const flat = yield* project(set, places);
  return (point) => contains(flat, point.slice(0, places.length));
}
