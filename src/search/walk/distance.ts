/**
 * How far a marking is from a target, kept up to date as transitions fire: an atom's shortfall, summed over
 * `and` and least over `or`. It is 0 in the target. It rounds, so it may only suggest.
 */
import type { Atom, Formula } from '../../math/formula.ts';
import type { CompiledNet } from '../../net/compile.ts';

interface Part {
  readonly parent: Junction | undefined;
  distance: number;
}

interface Junction extends Part {
  readonly isAnd: boolean;
  readonly parts: Part[];
}

interface Leaf extends Part {
  readonly atom: Atom;
  readonly bound: number;
  value: number;
}

function shortfall({ atom, bound, value }: Leaf): number {
  if (atom.kind === 'mod') return (value % Number(atom.modulus) === bound) === atom.negated ? 1 : 0;
  return atom.kind === 'equal' ? Math.abs(value - bound) : Math.max(0, value - bound);
}

function combined({ isAnd, parts }: Junction): number {
  let distance = isAnd ? 0 : Infinity;
  for (const part of parts) distance = isAnd ? distance + part.distance : Math.min(distance, part.distance);
  return distance;
}

export class Distance {
  /** How many parts it has updated. */
  effort = 0;
  private readonly root: Part;
  private readonly leaves: Leaf[] = [];
  /** Each after its parts. */
  private readonly junctions: Junction[] = [];
  /** By place: the atoms that read it. */
  private readonly readers = new Map<number, { leaf: Leaf; factor: number }[]>();
  /** By transition, once it has fired: the atoms whose value it changes. */
  private readonly changes: ({ leaf: Leaf; change: number }[] | undefined)[];

  constructor(
    private readonly net: CompiledNet,
    target: Formula,
  ) {
    this.root = this.build(target, undefined);
    this.changes = net.transitions.map(() => undefined);
    for (const leaf of this.leaves)
      for (const { variable, factor } of leaf.atom.sum) {
        const reader = { leaf, factor: Number(factor) };
        if (!this.readers.get(variable)?.push(reader)) this.readers.set(variable, [reader]);
      }
    this.restart();
  }

  get value(): number {
    return this.root.distance;
  }

  restart(): void {
    this.effort += 4 * this.leaves.length;
    for (const leaf of this.leaves) {
      leaf.value = leaf.atom.sum.reduce(
        (total, { variable, factor }) => total + Number(factor) * this.net.initial[variable],
        0,
      );
      leaf.distance = shortfall(leaf);
    }
    for (const junction of this.junctions) junction.distance = combined(junction);
  }

  /** A negative number of times undoes it. */
  fire(transition: number, times: number): void {
    for (const { leaf, change } of (this.changes[transition] ??= this.changesBy(transition))) {
      this.effort++;
      leaf.value += change * times;
      let part: Part = leaf;
      for (let distance = shortfall(leaf); distance !== part.distance;) {
        const { parent, distance: before } = part;
        part.distance = distance;
        if (!parent) break;
        if (!parent.isAnd && distance > before && before === parent.distance)
          this.effort += parent.parts.length >> 2;
        if (parent.isAnd) distance += parent.distance - before;
        else if (distance > parent.distance)
          distance = before > parent.distance ? parent.distance : combined(parent);
        part = parent;
      }
    }
  }

  after(transition: number, times: number): number {
    this.fire(transition, times);
    const distance = this.value;
    this.fire(transition, -times);
    return distance;
  }

  private changesBy(transition: number): { leaf: Leaf; change: number }[] {
    const changes = new Map<Leaf, number>();
    for (const { place, count } of this.net.transitions[transition].effect)
      for (const { leaf, factor } of this.readers.get(place) ?? [])
        changes.set(leaf, (changes.get(leaf) ?? 0) + factor * count);
    return Array.from(changes, ([leaf, change]) => ({ leaf, change })).filter(({ change }) => change !== 0);
  }

  private build(formula: Formula, parent: Junction | undefined): Part {
    if ('body' in formula) throw new Error('A target has no quantifier.');
    if ('sum' in formula) {
      const leaf: Leaf = {
        parent,
        distance: 0,
        atom: formula,
        bound: Number(formula.kind === 'mod' ? formula.remainder : formula.bound),
        value: 0,
      };
      this.leaves.push(leaf);
      return leaf;
    }
    const junction: Junction = { parent, distance: 0, isAnd: formula.kind === 'and', parts: [] };
    for (const part of formula.parts) junction.parts.push(this.build(part, junction));
    this.junctions.push(junction);
    return junction;
  }
}
