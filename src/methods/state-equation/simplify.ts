/** Replaces the parts of a target that the state equation shows to be always true, or never. */
import { FALSE, holds, TRUE, type Atom, type Formula } from '../../math/formula.ts';
import { atomsOf, mapAtoms } from '../../math/rewrite.ts';
import { sumKey } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { variableCount } from '../../net/variables.ts';
import type { Bounds } from '../../solvers/linear-program.ts';
import { openProgram } from '../../solvers/open-program.ts';
import { deadPart, stateEquation } from './facts.ts';

const MOST_ATOMS = 400;

/** Gives a rewriting that keeps a formula's value on every reachable marking. For a net with no parameters. */
export function* simplifier(net: CompiledNet, tried: readonly Atom[]): Work<(formula: Formula) => Formula> {
  const keyOf = (atom: Atom): string =>
    atom.kind === 'mod' ? '' : `${sumKey(atom.sum)} ${atom.kind} ${atom.bound}`;
  const atoms = new Map(tried.map((atom) => [keyOf(atom), atom]));
  if (atoms.size === 0 || atoms.size > MOST_ATOMS) return (formula) => formula;
  const constants = new Map<string, Formula>();
  const program = yield* openProgram(variableCount(net));
  try {
    for (const row of stateEquation(net, deadPart(net).dead))
      if (row.kind === 'equal') program.addRow(row.sum, { lower: row.bound, upper: row.bound });
    for (const [key, atom] of atoms) {
      if (atom.kind === 'mod') continue;
      const row = program.addRow(atom.sum, {});
      const isImpossible = (bounds: Bounds): boolean => {
        program.setBounds(row, bounds);
        return program.solve().kind === 'infeasible';
      };
      const lower = atom.kind === 'equal' ? atom.bound : undefined;
      // The initial marking is a solution, so it tells which of the two can be the case.
      if (!holds(atom, net.initial)) {
        if (isImpossible({ lower, upper: atom.bound })) constants.set(key, FALSE);
      } else if (
        isImpossible({ lower: atom.bound + 1n }) &&
        (lower === undefined || isImpossible({ upper: lower - 1n }))
      )
        constants.set(key, TRUE);
      program.setBounds(row, {});
      yield;
    }
  } finally {
    program.dispose();
  }
  return (formula) => mapAtoms(formula, (atom) => constants.get(keyOf(atom)) ?? atom);
}

export function* simplified(net: CompiledNet, target: Formula): Work<Formula> {
  return (yield* simplifier(net, atomsOf(target)))(target);
}
