/** A linear program takes no "or": an aim is one way, chosen at random, of making the target true. */
import { conjuncts, type Atom, type Comparison, type Formula } from '../../../math/formula.ts';
import type { Work } from '../../../math/work.ts';
import type { Random } from '../../../math/random.ts';
import { endOf, TOLERANCE, type Equation } from './equation.ts';

/** How far a marking in floating point is from satisfying the formula, remainders aside. */
function distance(formula: Formula, marking: readonly number[]): number {
  if ('body' in formula || formula.kind === 'mod') return 0;
  if ('parts' in formula) {
    const parts = formula.parts.map((part) => distance(part, marking));
    return formula.kind === 'and'
      ? parts.reduce((a, b) => a + b, 0)
      : parts.reduce((a, b) => Math.min(a, b), Infinity);
  }
  let excess = -Number(formula.bound);
  for (const { variable, factor } of formula.sum) excess += Number(factor) * marking[variable];
  return formula.kind === 'equal' ? Math.abs(excess) : Math.max(0, excess);
}

export function comparisonsOf(atoms: readonly Atom[]): Comparison[] {
  return atoms.filter((atom) => atom.kind !== 'mod');
}

export function offersChoice(target: Formula): boolean {
  return conjuncts(target).some((part) => !('sum' in part));
}

const atomsIn = (formula: Formula): Atom[] => conjuncts(formula).filter((part) => 'sum' in part);

/** Atoms that imply the target and leave the state equation solvable, or undefined if this try found none. */
export function* chooseAim(equation: Equation, target: Formula, random: Random): Work<Atom[] | undefined> {
  const { net } = equation;
  const chosen: Atom[] = [];
  const choices: (readonly Formula[])[] = [];
  const adopt = (formula: Formula): void => {
    for (const part of conjuncts(formula))
      if ('sum' in part) chosen.push(part);
      else if ('parts' in part) choices.splice(Math.floor(random() * (choices.length + 1)), 0, part.parts);
  };
  const endWith = (part: Formula): number[] | undefined => {
    equation.require(comparisonsOf([...chosen, ...atomsIn(part)]));
    const optimum = equation.solveFrom(net.initial);
    return optimum && endOf(net, optimum.counts);
  };

  let end = endWith(target);
  adopt(target);
  // Mostly take the nearest part, which needs no new solution if it holds already.
  const daring = random() * random();
  while (end && choices.length > 0) {
    const current: number[] = end;
    const byChance = random() < daring;
    const ranked = (choices.pop() ?? [])
      .map((part) => ({ part, gap: distance(part, current) }))
      .map((entry) => ({ ...entry, rank: (byChance ? 1 : entry.gap + TOLERANCE) * (0.2 + random()) }))
      .sort((a, b) => a.rank - b.rank);
    end = undefined;
    for (const { part, gap } of ranked) {
      yield;
      end = gap < TOLERANCE ? current : endWith(part);
      if (!end) continue;
      adopt(part);
      break;
    }
  }
  return end && chosen;
}
