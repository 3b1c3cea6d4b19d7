/** Which case splits to try, and the regions of an analysis as the cubes that they rule out. */
import { atLeast, atMost, type Formula } from '../../../math/formula.ts';
import { atomsOf } from '../../../math/rewrite.ts';
import { single } from '../../../math/sum.ts';
import type { CompiledNet } from '../../../net/compile.ts';
import { firingVariable } from '../../../net/variables.ts';
import { atomKey, cubeOf, oppositesOf, type Cube } from '../sets/cube.ts';
import { valueFormula, type Region, type Split } from './analysis.ts';

const LARGEST_CONTROL_VALUE = 6;
const LARGEST_GUARD = 4;
const HIGHEST_LEVEL = 200;
const FEW_LEVELS = 16;

/** By variable: the value from which on no guard tells its values apart. 0 if none looks at it. */
function guardLimits(net: CompiledNet): number[] {
  const limits = new Array<number>(firingVariable(net, 0)).fill(0);
  for (const { atLeast: lower, fewerThan: upper } of net.transitions)
    for (const { place, count } of [...lower, ...upper]) limits[place] = Math.max(limits[place], count);
  return limits;
}

/**
 * Once a place that never falls has passed the target's value, nothing else matters. Below that, each level gets
 * shapes of its own. So a net with no semilinear reachability set still has an invariant for each target.
 */
function levels(net: CompiledNet, target: Formula): number[] {
  const found = guardLimits(net).fill(0);
  const falls = new Set(
    net.transitions.flatMap(({ effect }) =>
      effect.filter(({ count }) => count < 0).map(({ place }) => place),
    ),
  );
  for (const atom of atomsOf(target)) {
    if (atom.kind === 'mod' || atom.bound > HIGHEST_LEVEL || atom.sum.some(({ factor }) => factor < 0n))
      continue;
    for (const { variable, factor } of atom.sum)
      if (!falls.has(variable)) found[variable] = Math.max(found[variable], Number(atom.bound / factor) + 1);
  }
  return found;
}

/** Coarse splits first, then ever finer ones. `bounds` are by variable, with `Infinity` where none is known. */
export function* splitsFor(net: CompiledNet, target: Formula, bounds: readonly number[]): Generator<Split> {
  const guards = guardLimits(net);
  const control = guards.map((limit, place) =>
    limit > 0 && bounds[place] <= LARGEST_CONTROL_VALUE ? bounds[place] : 0,
  );
  const upTo = (most: number, plus: number): number[] =>
    guards.map((limit) => limit && Math.min(limit, most) + plus);
  const level = levels(net, target);
  const all = (...splits: Split[]): Split =>
    bounds.map((bound, variable) => Math.min(bound, Math.max(...splits.map((split) => split[variable]))));

  yield guards.map(() => 0);
  yield control;
  if (level.reduce((cases, count) => cases * (count + 1), 1) <= FEW_LEVELS) yield all(control, level);
  yield all(control, upTo(1, 0));
  yield all(control, level);
  yield all(control, upTo(2, 0));
  yield all(control, upTo(LARGEST_GUARD, 0));
  for (let plus = 0; plus < 64; plus += 1 + (plus >> 1)) {
    yield all(control, upTo(LARGEST_GUARD + plus, plus + 1));
    yield all(control, upTo(1 + plus, plus), level);
  }
}

/** The cases that no region has, by the first variable at which they part from all regions. */
function missingCases(split: Split, regions: readonly Region[], path: readonly Formula[]): Formula[][] {
  if (regions.length === 0) return [[...path]];
  const variable = path.length;
  if (variable === split.length) return [];
  const taken = [...new Set(regions.map(({ values }) => values[variable]))].sort((a, b) => a - b);
  const gaps = [-1, ...taken].flatMap((value, index): Formula[][] => {
    const from = atLeast(single(variable), value + 1);
    if (index === taken.length) return value < split[variable] ? [[...path, from]] : [];
    return value + 1 < taken[index] ? [[...path, from, atMost(single(variable), taken[index] - 1)]] : [];
  });
  const deeper = taken.flatMap((value) =>
    missingCases(
      split,
      regions.filter(({ values }) => values[variable] === value),
      [...path, valueFormula(split, variable, value)],
    ),
  );
  return [...gaps, ...deeper];
}

/** Cubes whose union is everything outside the regions. */
export function outside(split: Split, regions: readonly Region[]): Cube[] {
  const inCases = regions.flatMap(({ values, cube }) => {
    const own = cubeOf(values.map((value, variable) => valueFormula(split, variable, value))) ?? [];
    const given = new Set(own.map(atomKey));
    return cube
      .filter((atom) => !given.has(atomKey(atom)))
      .flatMap(oppositesOf)
      .map((atom) => [...own, atom]);
  });
  return [...missingCases(split, regions, []), ...inCases].map(cubeOf).filter((cube) => cube !== undefined);
}
