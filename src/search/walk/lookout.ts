/**
 * Which of many formulas a moving marking satisfies. Equal parts are kept once, and a firing touches only those whose
 * truth it changes. It rounds, so it may only suggest.
 */
import type { Atom, Formula } from '../../math/formula.ts';
import type { CompiledNet } from '../../net/compile.ts';

/** A comparison, whose `value` is its sum; or a junction, whose `value` counts its true parts. */
interface Part {
  readonly id: number;
  readonly test: Atom['kind'] | 'atLeast';
  readonly bound: number;
  readonly modulus: number;
  readonly negated: boolean;
  readonly parents: Part[];
  /** The value at the initial marking. */
  readonly start: number;
  value: number;
  isTrue: boolean;
  isChanged: boolean;
}

function truthOf({ test, value, bound, modulus, negated }: Part): boolean {
  if (test === 'atLeast') return value >= bound;
  if (test === 'atMost') return value <= bound;
  return test === 'equal' ? value === bound : (value % modulus === bound) !== negated;
}

export class Lookout {
  private readonly known = new Map<string, Part>();
  private readonly readers: { part: Part; factor: number }[][];
  private readonly changed: Part[] = [];

  constructor(private readonly net: CompiledNet) {
    this.readers = net.places.map(() => []);
  }

  /** At the initial marking only. */
  watch(formula: Formula): { readonly isTrue: boolean } {
    return this.partFor(formula);
  }

  restart(): void {
    for (let part; (part = this.changed.pop());) {
      part.value = part.start;
      part.isTrue = truthOf(part);
      part.isChanged = false;
    }
  }

  fire(transition: number, times: number): void {
    for (const { place, count } of this.net.transitions[transition].effect)
      for (const { part, factor } of this.readers[place]) this.change(part, factor * count * times);
  }

  private change(part: Part, by: number): void {
    if (!part.isChanged) this.changed.push(part);
    part.isChanged = true;
    part.value += by;
    if (truthOf(part) === part.isTrue) return;
    part.isTrue = !part.isTrue;
    for (const parent of part.parents) this.change(parent, part.isTrue ? 1 : -1);
  }

  private partFor(formula: Formula): Part {
    if ('body' in formula) throw new Error('A target has no quantifier.');
    const inner = 'parts' in formula ? formula.parts.map((each) => this.partFor(each)) : [];
    const terms =
      'sum' in formula ? formula.sum.map(({ variable, factor }) => [variable, Number(factor)]) : [];
    const test = 'sum' in formula ? formula.kind : 'atLeast';
    const needed = formula.kind === 'and' ? inner.length : 1;
    const bound =
      'parts' in formula ? needed : Number(formula.kind === 'mod' ? formula.remainder : formula.bound);
    const [modulus, negated] =
      formula.kind === 'mod' ? [Number(formula.modulus), formula.negated] : [0, false];
    const key = `${test} ${bound} ${modulus} ${negated} ${terms} ${inner.map(({ id }) => id)}`;
    let part = this.known.get(key);
    if (part) return part;
    const start = terms.reduce(
      (sum, [place, factor]) => sum + factor * this.net.initial[place],
      inner.filter(({ isTrue }) => isTrue).length,
    );
    part = {
      id: this.known.size,
      test,
      bound,
      modulus,
      negated,
      parents: [],
      start,
      value: start,
      isTrue: false,
      isChanged: false,
    };
    part.isTrue = truthOf(part);
    for (const [place, factor] of terms) this.readers[place].push({ part, factor });
    for (const { parents } of inner) parents.push(part);
    this.known.set(key, part);
    return part;
  }
}
