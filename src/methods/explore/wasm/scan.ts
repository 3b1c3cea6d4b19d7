/** A generated loop that looks for a marking that satisfies a formula. */
import type { Atom, Formula } from '../../../math/formula.ts';
import { abs } from '../../../math/integers.ts';
import { atomsOf } from '../../../math/rewrite.ts';
import type { Layout } from '../layout.ts';
import {
  assemble,
  block,
  fold,
  i32,
  i64,
  increase,
  jump,
  jumpIf,
  whileLoop,
  type Code,
  type Local,
} from './assemble.ts';
import { field, isNarrow } from './expand.ts';

export interface Scanner {
  /** The address of the first such marking from `from` on, or `to`. */
  scan(from: number, to: number): number;
}

const LARGEST_NUMBER = 2n ** 31n;
const MOST_TERMS = 100_000;

/** Whether 64 bits hold every value exactly, and the code stays small. */
export function canScan(formula: Formula, layout: Layout): boolean {
  const atoms = atomsOf(formula);
  const isSmall = (atom: Atom): boolean =>
    [atom.kind === 'mod' ? atom.modulus : atom.bound, ...atom.sum.map(({ factor }) => factor)].every(
      (n) => abs(n) < LARGEST_NUMBER,
    );
  return (
    isNarrow(layout) &&
    atoms.every(isSmall) &&
    atoms.reduce((terms, { sum }) => terms + sum.length, 0) <= MOST_TERMS
  );
}

function truthOf(atom: Atom, layout: Layout, marking: Local): Code {
  const terms = atom.sum.map(({ variable, factor }) =>
    i64.multiply(
      i64.from32(field(layout, variable, i32.load(marking, 4 * layout.word[variable]))),
      i64.of(factor),
    ),
  );
  const value = fold(i64.add, i64.of(0n), terms);
  if (atom.kind !== 'mod') return (atom.kind === 'equal' ? i64.equal : i64.atMost)(value, i64.of(atom.bound));
  const matches = i64.equal(i64.remainder(value, i64.of(atom.modulus)), i64.of(atom.remainder));
  return atom.negated ? i32.isZero(matches) : matches;
}

/** For a formula over places, with no quantifier. */
export function scannerModule(formula: Formula, layout: Layout): WebAssembly.Module {
  const body = (take: () => Local): Code => {
    const [from, to] = [take(), take()];
    let labels = 0;
    /** Jumps to the label if the part has this truth value, and goes on otherwise. */
    const jumpWhen = (part: Formula, truth: boolean, label: string): Code => {
      if ('body' in part) throw new Error('A target has no quantifier.');
      if ('sum' in part)
        return jumpIf(truth ? truthOf(part, layout, from) : i32.isZero(truthOf(part, layout, from)), label);
      if (truth === (part.kind === 'or')) return part.parts.map((inner) => jumpWhen(inner, truth, label));
      const skip = `skip ${labels++}`;
      return block(
        skip,
        part.parts.map((inner) => jumpWhen(inner, !truth, skip)),
        jump(label),
      );
    };
    return [
      block(
        'found',
        whileLoop(
          i32.below(from, to),
          jumpWhen(formula, true, 'found'),
          increase(from, i32.of(4 * layout.words)),
        ),
      ),
      from,
    ];
  };
  return assemble({ scan: { parameters: 2, body } });
}
