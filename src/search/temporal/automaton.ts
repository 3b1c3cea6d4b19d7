/**
 * A generalised Büchi automaton with its acceptance on transitions, by the tableau of Couvreur (1999). A state is a set
 * of obligations. Moves are worked out only for the letters that occur, and one that owes all that another does is dropped.
 */
import { isFalse, isTrue, not, type Formula } from '../../math/formula.ts';
import { sumKey } from '../../math/sum.ts';
import { InputError } from '../../net/input-error.ts';
import type { Basic } from '../../question/temporal.ts';

type Node =
  | { readonly kind: 'true' | 'false' }
  | { readonly kind: 'condition' | 'fires' | 'other'; readonly index: number }
  | { readonly kind: 'and' | 'or' | 'X' | 'U' | 'R'; readonly parts: readonly number[] };

export interface Move {
  readonly target: number;
  /** A bit for each until that the move puts off. A run is accepting if it puts none off for ever. */
  readonly pending: number;
}

/** Sets of nodes, as bits: the obligations for the next position, and the untils that are put off. */
interface Option {
  readonly next: bigint;
  readonly pending: number;
}

const MOST_UNTILS = 31;
const MOST_OPTIONS = 2000;
const NOTHING_OWED: Option = { next: 0n, pending: 0 };

/** A contest's conditions run to megabytes, and several searches translate the same ones. */
const conditionKeys = new WeakMap<Formula, string>();

function conditionKey(formula: Formula): string {
  if ('body' in formula) throw new Error('A condition has no quantifier.');
  if (formula.kind === 'mod')
    return `${sumKey(formula.sum)} mod ${formula.modulus} ${formula.remainder} ${formula.negated}`;
  if ('sum' in formula) return `${sumKey(formula.sum)} ${formula.kind} ${formula.bound}`;
  if (!conditionKeys.has(formula))
    conditionKeys.set(formula, `${formula.kind}(${formula.parts.map(conditionKey).join()})`);
  return conditionKeys.get(formula) as string;
}

function keyOf(node: Node): string {
  return JSON.stringify(node);
}

function leastOf(options: readonly Option[]): Option[] {
  if (options.length > MOST_OPTIONS) throw new InputError('the automaton of the formula is too large');
  const owesLess = (a: Option, b: Option): boolean =>
    (a.pending & ~b.pending) === 0 && (a.next & ~b.next) === 0n;
  let least: Option[] = [];
  for (const option of options)
    if (!least.some((other) => owesLess(other, option)))
      least = [...least.filter((other) => !owesLess(option, other)), option];
  return least;
}

function both(some: readonly Option[], others: readonly Option[]): Option[] {
  return leastOf(
    some.flatMap((a) => others.map((b) => ({ next: a.next | b.next, pending: a.pending | b.pending }))),
  );
}

function bitCount(bits: number): number {
  return bits === 0 ? 0 : 1 + bitCount(bits & (bits - 1));
}

/** Accepts the runs that break the formula. State 0 is the initial one. */
export class Automaton {
  /** A letter says which of these may hold. They occur only positively, so more of them never hurts. */
  readonly conditions: Formula[] = [];
  /** The transitions that `fires` names. */
  readonly named: number[] = [];
  /** A bit for each until. */
  untils = 0;
  private readonly nodes: Node[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly bits = new Map<number, number>();
  /** Pairs of `a R b` and `b`, as sets. The first unfolds to the second anyway. */
  private readonly implied: [bigint, bigint][] = [];
  private readonly states: bigint[] = [];
  private readonly stateOf = new Map<bigint, number>();
  private readonly letters: boolean[][] = [];
  private readonly letterOf = new Map<number | string, number>();
  private readonly values: boolean[] = [];
  /** By state, then by letter and named transition. */
  private readonly known: (Move[] | undefined)[][] = [];

  constructor(formula: Basic) {
    this.stateFor(1n << BigInt(this.translate(formula, false)));
  }

  /** Whether the state accepts whatever follows. */
  isDone(state: number): boolean {
    return this.states[state] === 0n;
  }

  letter(tests: readonly ((at: number) => boolean)[], at: number): number {
    const { values } = this;
    let bits = 0;
    for (let index = 0; index < tests.length; index++)
      bits = 2 * bits + Number((values[index] = tests[index](at)));
    const key = tests.length <= 50 ? bits : String(values);
    let letter = this.letterOf.get(key);
    if (letter === undefined) this.letterOf.set(key, (letter = this.letters.push(values.slice()) - 1));
    return letter;
  }

  /** `transition` is -1 in a deadlock. The moves that put off least come first. */
  moves(state: number, letter: number, transition: number): readonly Move[] {
    const { named } = this;
    const step = named.length === 0 ? -1 : named.indexOf(transition);
    return (this.known[state][letter * (named.length + 1) + step + 1] ??= this.expand(state, letter, step));
  }

  private expand(state: number, letter: number, step: number): Move[] {
    const known = new Map<number, Option[]>();
    const optionsOf = (number: number): Option[] => {
      if (!known.has(number)) known.set(number, unfold(number));
      return known.get(number) as Option[];
    };
    const allOf = (parts: readonly number[]): Option[] =>
      parts.reduce((all, part) => (all.length === 0 ? all : both(all, optionsOf(part))), [NOTHING_OWED]);
    const unfold = (number: number): Option[] => {
      const node = this.nodes[number];
      const given = (holds: boolean): Option[] => (holds ? [NOTHING_OWED] : []);
      if ('index' in node)
        return given(
          node.kind === 'condition'
            ? this.letters[letter][node.index]
            : (step === node.index) === (node.kind === 'fires'),
        );
      if (!('parts' in node)) return given(node.kind === 'true');
      const [first, second] = node.parts;
      const again = { next: 1n << BigInt(number), pending: this.bits.get(number) ?? 0 };
      switch (node.kind) {
        case 'and':
          return allOf(node.parts);
        case 'or':
          return leastOf(node.parts.flatMap(optionsOf));
        case 'X':
          return [{ next: 1n << BigInt(first), pending: 0 }];
        case 'U':
          return leastOf([...optionsOf(second), ...both(optionsOf(first), [again])]);
        case 'R':
          return both(optionsOf(second), [...optionsOf(first), again]);
      }
    };
    const owed = [...this.nodes.keys()].filter((number) => (this.states[state] >> BigInt(number)) & 1n);
    const options = allOf(owed).map(({ next, pending }) => ({
      next: this.implied.reduce((left, [always, part]) => (next & always ? left & ~part : left), next),
      pending,
    }));
    return leastOf(options)
      .map(({ next, pending }) => ({ target: this.stateFor(next), pending }))
      .sort((a, b) => bitCount(a.pending) - bitCount(b.pending));
  }

  private stateFor(obligations: bigint): number {
    const truth = this.numbers.get(keyOf({ kind: 'true' }));
    const owed = truth === undefined ? obligations : obligations & ~(1n << BigInt(truth));
    if (!this.stateOf.has(owed)) {
      this.stateOf.set(owed, this.states.push(owed) - 1);
      this.known.push([]);
    }
    return this.stateOf.get(owed) as number;
  }

  /** Into negation normal form, where equal subformulas are one node. `a R b` is `not (not a U not b)`. */
  private translate(formula: Basic, value: boolean): number {
    if (formula.kind === 'state') {
      const condition = value ? formula.formula : not(formula.formula);
      if (isTrue(condition) || isFalse(condition))
        return this.add({ kind: isTrue(condition) ? 'true' : 'false' });
      const key = `${value} ${conditionKey(formula.formula)}`;
      return (
        this.numbers.get(key) ??
        this.add({ kind: 'condition', index: this.conditions.push(condition) - 1 }, key)
      );
    }
    if (formula.kind === 'fires') {
      if (!this.named.includes(formula.transition)) this.named.push(formula.transition);
      return this.add({ kind: value ? 'fires' : 'other', index: this.named.indexOf(formula.transition) });
    }
    const { kind } = formula;
    if (kind === 'not') return this.translate(formula.parts[0], !value);
    const parts = formula.parts.map((part) => this.translate(part, value));
    if (kind === 'and' || kind === 'or')
      return this.add({ kind: (kind === 'and') === value ? 'and' : 'or', parts });
    if (kind !== 'X' && kind !== 'U') throw new Error('This is not LTL.');
    return this.add({ kind: kind === 'U' && !value ? 'R' : kind, parts });
  }

  private add(node: Node, key = keyOf(node)): number {
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    const number = this.nodes.push(node) - 1;
    this.numbers.set(key, number);
    if (node.kind === 'R') this.implied.push([1n << BigInt(number), 1n << BigInt(node.parts[1])]);
    if (node.kind === 'U') {
      if (this.bits.size === MOST_UNTILS)
        throw new InputError(`the formula has more than ${MOST_UNTILS} eventualities`);
      this.untils |= 1 << this.bits.size;
      this.bits.set(number, 1 << this.bits.size);
    }
    return number;
  }
}
