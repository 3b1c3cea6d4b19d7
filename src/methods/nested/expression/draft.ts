/** Builds relations: concatenation (Lemma 3.5), restriction (Lemma 3.4) and a subnet as a transition (Lemma 3.1). */
import type { Affine } from '../../../math/rewrite.ts';
import type { Vector } from '../../../math/semilinear/vector.ts';
import type { Event } from './firing.ts';
import { add, constant, renumber, subtract, variable } from './forms.ts';
import {
  isCall,
  isNote,
  oriented,
  type Call,
  type Direction,
  type Note,
  type Relation,
  type Scripted,
  type Step,
} from './relation.ts';
import { simplify } from './simplify.ts';

/** A state of a subnet, with a marking. */
export type End = readonly [state: number, marking: readonly Affine[]];

export class Draft {
  private variables: number;
  private readonly equations: Affine[];
  private readonly pieces: (readonly Scripted[])[] = [];

  /** Pieces are added from the near end to the far end. A parent lends its variables and equations. */
  constructor(
    private readonly parent?: Relation,
    private readonly direction: Direction = 'forward',
  ) {
    this.variables = parent?.variables ?? 0;
    this.equations = [...(parent?.equations ?? [])];
  }

  fresh(): Affine {
    return variable(this.variables++);
  }

  marking(places: number): Affine[] {
    return Array.from({ length: places }, () => this.fresh());
  }

  /** Any marking that agrees with a label, in which ω is `Infinity`. */
  matching(label: Vector): Affine[] {
    return label.map((count) => (count === Infinity ? this.fresh() : constant(count)));
  }

  equate(left: readonly Affine[], right: readonly Affine[]): this {
    left.forEach((form, index) => this.equations.push(subtract(form, right[index])));
    return this;
  }

  /** Confines a vector to base + periods*, and gives how often each period is taken. */
  confine(vector: readonly Affine[], base: Vector, periods: readonly Vector[]): Affine[] {
    const times = this.marking(periods.length);
    const sums = base.map((start, index) =>
      periods.reduce((sum, period, which) => add(sum, times[which], period[index]), constant(start)),
    );
    this.equate(vector, sums);
    return times;
  }

  write(events: readonly (Event | Note)[]): this {
    this.pieces.push(events);
    return this;
  }

  call(net: Call['net'], near: End, far: End, stage?: Call['stage']): this {
    const [[from, input], [to, output]] = oriented(this.direction, near, far);
    const isIdle = !net.edges.some((edge) => edge.from === from) || !net.edges.some((edge) => edge.to === to);
    if (isIdle) return this.equate([constant(from), ...input], [constant(to), ...output]);
    this.pieces.push([{ kind: 'call', net, from, to, input, output, stage }]);
    return this;
  }

  /** Takes in a copy of a relation, and gives the copy's ports. */
  embed(relation: Relation): Affine[] {
    const offset = this.variables;
    this.variables += relation.variables;
    const moved = (form: Affine): Affine => renumber(form, (index) => index + offset);
    for (const equation of relation.equations) this.equations.push(moved(equation));
    this.pieces.push(
      relation.script.map((item) => {
        if (isNote(item)) return { ...item, forms: item.forms.map(moved) };
        return isCall(item)
          ? { ...item, input: item.input.map(moved), output: item.output.map(moved) }
          : item;
      }),
    );
    return relation.ports.map(moved);
  }

  fire(step: Step, near: readonly Affine[], far: readonly Affine[]): this {
    const ends = oriented(this.direction, near, far).flat();
    if (step.kind === 'relation') return this.equate(ends, this.embed(step));
    const idle = this.marking(near.length);
    const beside = (counts: Vector): Affine[] =>
      counts.map((count, place) => add(idle[place], constant(count)));
    return this.equate(ends, [...beside(step.pre), ...beside(step.post)]).write(step.script);
  }

  /** A union of at most one relation: none if the equations plainly have no solution. */
  finish(ports: readonly Affine[]): Relation[] {
    return this.build(ports, [...(this.parent?.script ?? []), ...this.script()]);
  }

  /** The parent, with the pieces in the place of one of its calls. */
  replacing(call: Call): Relation[] {
    const { ports, script } = this.parent as Relation;
    return this.build(
      ports,
      script.flatMap((item) => (item === call ? this.script() : [item])),
    );
  }

  private script(): Scripted[] {
    return (this.direction === 'forward' ? this.pieces : this.pieces.toReversed()).flat();
  }

  private build(ports: readonly Affine[], script: Relation['script']): Relation[] {
    const relation = simplify({ equations: this.equations, ports, script });
    return relation ? [relation] : [];
  }
}

/** The near and the far end of a call. */
export function endsOf(call: Call, direction: Direction): [End, End] {
  return oriented<End>(direction, [call.from, call.input], [call.to, call.output]);
}
