/** A cube is a conjunction of atoms. Finite unions of cubes are exactly the semilinear sets. */
import {
  atLeast,
  atMost,
  conjuncts,
  equal,
  holds,
  isFalse,
  not,
  type Atom,
  type Formula,
} from '../../../math/formula.ts';
import { shift, substitute } from '../../../math/rewrite.ts';
import { scale, sumKey, sumOf, type Sum, type Values } from '../../../math/sum.ts';
import type { CompiledTransition } from '../../../net/compile.ts';
import { enabledFormula } from '../../../net/variables.ts';

export type Cube = readonly Atom[];

interface Range {
  readonly sum: Sum;
  lower?: bigint;
  upper?: bigint;
}

export function formulaOf(cube: Cube): Formula {
  return cube.length === 1 ? cube[0] : { kind: 'and', parts: cube };
}

export function contains(cube: Cube, point: Values): boolean {
  return cube.every((atom) => holds(atom, point));
}

export function atomKey(atom: Atom): string {
  const rest = atom.kind === 'mod' ? `${atom.modulus} ${atom.remainder} ${atom.negated}` : atom.bound;
  return `${atom.kind} ${sumKey(atom.sum)} ${rest}`;
}

export function cubeKey(cube: Cube): string {
  return cube.map(atomKey).sort().join();
}

/** The variable that the atom fixes, if it fixes one, and its value. */
export function pinOf(atom: Atom): [variable: number, value: bigint] | undefined {
  return atom.kind === 'equal' && atom.sum.length === 1 ? [atom.sum[0].variable, atom.bound] : undefined;
}

/** Keeps only the tightest bounds on each sum. */
function mergeBounds(atoms: readonly Atom[]): Formula[] {
  const ranges = new Map<string, Range>();
  const congruences = new Map<string, Atom>();
  for (const atom of atoms) {
    if (atom.kind === 'mod') {
      const odd = atom.negated && atom.modulus === 2n;
      const plain = odd ? { ...atom, negated: false, remainder: 1n - atom.remainder } : atom;
      congruences.set(atomKey(plain), plain);
      continue;
    }
    const flipped = atom.sum[0].factor < 0n;
    const [sum, bound] = flipped ? [scale(atom.sum, -1n), -atom.bound] : [atom.sum, atom.bound];
    const key = sumKey(sum);
    const range = ranges.get(key) ?? { sum, lower: sum.every(({ factor }) => factor > 0n) ? 0n : undefined };
    ranges.set(key, range);
    if ((flipped || atom.kind === 'equal') && bound >= (range.lower ?? bound)) range.lower = bound;
    if ((!flipped || atom.kind === 'equal') && bound <= (range.upper ?? bound)) range.upper = bound;
  }
  const bounds = [...ranges.values()].flatMap(({ sum, lower, upper }): Formula[] => {
    if (lower !== undefined && upper !== undefined && lower >= upper)
      return [lower === upper ? equal(sum, lower) : atMost([], -1)];
    return [
      ...(lower === undefined ? [] : [atLeast(sum, lower)]),
      ...(upper === undefined ? [] : [atMost(sum, upper)]),
    ];
  });
  return [...bounds, ...congruences.values()];
}

function flatten(formulas: readonly Formula[]): Atom[] | undefined {
  return formulas.some(isFalse) ? undefined : (formulas.flatMap(conjuncts) as Atom[]);
}

/** The cube of these conjunctions of atoms, with fixed variables put in. Undefined if it is plainly empty. */
export function cubeOf(formulas: readonly Formula[]): Cube | undefined {
  const given = flatten(formulas);
  const atoms = given && flatten(mergeBounds(given));
  if (!atoms) return undefined;
  const pins = new Map(atoms.map(pinOf).filter((pin) => pin !== undefined));
  const usesPin = (atom: Atom): boolean =>
    !pinOf(atom) && atom.sum.some(({ variable }) => pins.has(variable));
  if (!atoms.some(usesPin)) return atoms;
  const image = (variable: number): { sum: Sum; constant: bigint } | undefined =>
    pins.has(variable) ? { sum: [], constant: pins.get(variable) as bigint } : undefined;
  return cubeOf(atoms.map((atom) => (usesPin(atom) ? substitute(atom, image) : atom)));
}

/** A formula with no quantifier as a union of cubes, unless that takes more than `limit` of them. */
export function cubesOf(formula: Formula, limit: number): Cube[] | undefined {
  if ('body' in formula) return undefined;
  if ('sum' in formula) return [[formula]];
  const plain = formula.kind === 'and' ? formula.parts.filter((part) => 'sum' in part) : undefined;
  let cubes: Cube[] = [plain && cubeOf(plain)].filter((cube) => cube !== undefined);
  for (const part of formula.parts) {
    if (plain && 'sum' in part) continue;
    const options = cubesOf(part, limit);
    if (!options || (plain && cubes.length * options.length > 8 * limit)) return undefined;
    const joined = plain
      ? cubes.flatMap((cube) => options.map((option) => cubeOf([...cube, ...option])))
      : [...cubes, ...options];
    cubes = [
      ...new Map(joined.filter((cube) => cube !== undefined).map((cube) => [cubeKey(cube), cube])).values(),
    ];
    if (cubes.length > limit) return undefined;
  }
  return cubes;
}

/** Atoms that hold at the point and together imply the formula, which holds there too. */
export function implicant(formula: Formula, point: Values): Atom[] {
  if (!('parts' in formula)) return [formula as Atom];
  const parts =
    formula.kind === 'and' ? formula.parts : formula.parts.filter((part) => holds(part, point)).slice(0, 1);
  return parts.flatMap((part) => implicant(part, point));
}

/** Atoms whose union is the complement of this one. */
export function oppositesOf(atom: Atom): Atom[] {
  const opposite = not(atom);
  return ('parts' in opposite ? opposite.parts : [opposite]) as Atom[];
}

export function effectOf(transition: CompiledTransition): Sum {
  return sumOf(transition.effect.map(({ place, count }) => [place, count]));
}

/** The markings at which the transition can fire and leads into the cube. */
export function before(cube: Cube, transition: CompiledTransition): Cube | undefined {
  return cubeOf([enabledFormula(transition), shift(formulaOf(cube), effectOf(transition))]);
}
