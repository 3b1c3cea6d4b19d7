/** A generated loop that looks for a marking that satisfies a formula. */
import type { Atom, Formula } from '../../math/formula.ts';
import { abs } from '../../math/integers.ts';
import { atomsOf } from '../../math/rewrite.ts';
import type { Layout } from '../store/layout.ts';
import {
  assemble,
  block,
  call,
  fold,
  i32,
  i64,
  increase,
  jump,
  jumpIf,
  set,
  whileLoop,
  type Code,
  type Local,
  type Routine,
} from './assemble.ts';
import { field, isNarrow } from './expand.ts';

export interface Scanner {
  /** The address of the first such marking from `from` on, or `to`. */
  scan(from: number, to: number): number;
}

const LARGEST_NUMBER = 2n ** 31n;
const MOST_TERMS = 100_000;
/**
 * The optimising compiler takes time that grows faster than a routine's size, and nothing can stop it: the process
 * cannot even end before it does. So a large formula is cut into routines.
 */
const MOST_TERMS_IN_A_ROUTINE = 1000;

/** Whether 64 bits hold every value exactly, and the code stays small. */
export function canScan(formula: Formula, layout: Layout): boolean {
  const isSmall = (atom: Atom): boolean =>
    atom.sum.length <= MOST_TERMS_IN_A_ROUTINE &&
    [atom.kind === 'mod' ? atom.modulus : atom.bound, ...atom.sum.map(({ factor }) => factor)].every(
      (n) => abs(n) < LARGEST_NUMBER,
    );
  return isNarrow(layout) && atomsOf(formula).every(isSmall) && termsIn(formula) <= MOST_TERMS;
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

function termsIn(formula: Formula): number {
  return atomsOf(formula).reduce((terms, { sum }) => terms + sum.length, 0);
}

/** The parts in order, in groups that each fit a routine. A larger part stands alone. */
function inGroups(parts: readonly Formula[]): Formula[][] {
  const groups: Formula[][] = [];
  let room = 0;
  for (const part of parts) {
    const terms = termsIn(part);
    if (terms > room || groups.length === 0) {
      groups.push([]);
      room = MOST_TERMS_IN_A_ROUTINE;
    }
    groups[groups.length - 1].push(part);
    room -= terms;
  }
  return groups;
}

/** For a formula over places, with no quantifier. */
export function scannerModule(formula: Formula, layout: Layout): WebAssembly.Module {
  // The first parameter of every routine.
  const marking: Local = [0x20, [0]];
  const tests: Routine[] = [];
  let labels = 0;

  /** Calls a new routine that gives the truth of this part. */
  const apart = (part: Formula): Code => {
    const holds = jumpWhen(part, false, 'fails');
    const body = (take: () => Local): Code => {
      const [, truth] = [take(), take()];
      return [block('fails', holds, set(truth, i32.of(1))), truth];
    };
    return call(tests.push({ parameters: 1, body }) - 1, marking);
  };
  const jumpOn = (value: Code, truth: boolean, label: string): Code =>
    jumpIf(truth ? value : i32.isZero(value), label);
  /** Jumps to the label if the part has this truth value, and goes on otherwise. */
  const jumpWhen = (part: Formula, truth: boolean, label: string): Code => {
    if ('body' in part) throw new Error('A target has no quantifier.');
    if ('sum' in part) return jumpOn(truthOf(part, layout, marking), truth, label);
    const decisive = part.kind === 'or';
    const decide = (target: string): Code =>
      termsIn(part) <= MOST_TERMS_IN_A_ROUTINE
        ? part.parts.map((inner) => jumpWhen(inner, decisive, target))
        : inGroups(part.parts).map((parts) =>
            jumpOn(apart(parts.length === 1 ? parts[0] : { kind: part.kind, parts }), decisive, target),
          );
    if (truth === decisive) return decide(label);
    const skip = `skip ${labels++}`;
    return block(skip, decide(skip), jump(label));
  };

  const matches = jumpWhen(formula, true, 'found');
  const body = (take: () => Local): Code => {
    const [from, to] = [take(), take()];
    return [
      block('found', whileLoop(i32.below(from, to), matches, increase(from, i32.of(4 * layout.words)))),
      from,
    ];
  };
  return assemble({
    ...Object.fromEntries(tests.map((test, index) => [`test ${index}`, test])),
    scan: { parameters: 2, body },
  });
}
