/**
 * Stubborn sets for reaching a target (Schmidt, 1999). The set starts with transitions of which one must fire
 * before the target can hold. An enabled member brings in what it could disable, a disabled one what could enable
 * it. Any run to the target can then be reordered to start with an enabled member, and is no longer for it.
 */
import { changersOf, threatsToFormula, type Changers } from '../../evidence/induction.ts';
import { not, type Formula } from '../../math/formula.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { compilePredicate } from './predicate.ts';

/** Transitions that join the set together. */
interface Group {
  readonly transitions: readonly number[];
  joined: number;
}

/** A part of the target. While it does not hold, `require` brings in what must fire before it can. */
interface Need {
  readonly holds: () => boolean;
  readonly size: number;
  readonly require: () => void;
}

const ENABLED_COSTS = 20;

export class StubbornSets {
  /** Over all markings so far: how many transitions were enabled, and how many of those were chosen. */
  readonly counts = { enabled: 0, chosen: 0 };
  private marking: Float64Array = new Float64Array();
  private readonly target: Need;
  /** By place. */
  private readonly raising: Group[];
  private readonly lowering: Group[];
  /** By transition: those that it could disable. */
  private readonly victims: Group[][];
  /** By transition: the last round in which it was enabled, and in which it was a member. */
  private readonly enabledIn: Float64Array;
  private readonly memberIn: Float64Array;
  private readonly pending: number[] = [];
  private round = 0;
  private chosen = 0;

  constructor(
    private readonly net: CompiledNet,
    target: Formula,
  ) {
    const [raising, lowering, needing, limited] = [0, 1, 2, 3].map(() =>
      net.places.map(() => ({ transitions: [] as number[], joined: 0 })),
    );
    this.victims = net.transitions.map(({ atLeast, fewerThan, effect }, transition) => {
      for (const { place } of atLeast) needing[place].transitions.push(transition);
      for (const { place } of fewerThan) limited[place].transitions.push(transition);
      for (const { place, count } of effect)
        (count > 0 ? raising : lowering)[place].transitions.push(transition);
      return effect.map(({ place, count }) => (count > 0 ? limited : needing)[place]);
    });
    [this.raising, this.lowering] = [raising, lowering];
    [this.enabledIn, this.memberIn] = [0, 1].map(() => new Float64Array(net.transitions.length));
    this.target = this.needOf(target, changersOf(net));
  }

  /** A `Reduction`, for a marking outside the target. */
  readonly choose = (marking: Float64Array, enabled: Int32Array, count: number): number => {
    const round = ++this.round;
    [this.marking, this.chosen, this.pending.length] = [marking, 0, 0];
    for (let position = 0; position < count; position++) this.enabledIn[enabled[position]] = round;
    this.target.require();
    for (let next = 0; next < this.pending.length && this.chosen < count; next++) {
      const transition = this.pending[next];
      if (this.enabledIn[transition] !== round) this.include(this.enablers(transition));
      else for (const group of this.victims[transition]) this.include(group);
    }
    let kept = 0;
    for (let position = 0; position < count; position++)
      if (this.memberIn[enabled[position]] === round) enabled[kept++] = enabled[position];
    this.counts.enabled += count;
    this.counts.chosen += kept;
    return kept;
  };

  private needOf(formula: Formula, changers: Changers): Need {
    if (!('parts' in formula)) {
      const group: Group = { transitions: [...threatsToFormula(not(formula), changers)], joined: 0 };
      return {
        holds: compilePredicate(formula, (place) => this.marking[place]),
        size: group.transitions.length,
        require: () => this.include(group),
      };
    }
    const parts = formula.parts.map((part) => this.needOf(part, changers)).sort((a, b) => a.size - b.size);
    const size = parts.reduce((total, part) => total + part.size, 0);
    if (formula.kind === 'or')
      return {
        holds: () => parts.some((part) => part.holds()),
        size,
        require: () => parts.forEach((part) => part.require()),
      };
    return {
      holds: () => parts.every((part) => part.holds()),
      size: size / parts.length,
      require: () => parts.find((part) => !part.holds())?.require(),
    };
  }

  private include(group: Group): void {
    const { round } = this;
    if (group.joined === round) return;
    group.joined = round;
    for (const transition of group.transitions) {
      if (this.memberIn[transition] === round) continue;
      this.memberIn[transition] = round;
      this.pending.push(transition);
      if (this.enabledIn[transition] === round) this.chosen++;
    }
  }

  /** For one guard that fails, the transitions that could mend it. It takes the guard that adds least. */
  private enablers(transition: number): Group {
    const { atLeast, fewerThan } = this.net.transitions[transition];
    let [best, lowest] = [this.raising[0], Infinity];
    for (let at = 0; at < atLeast.length + fewerThan.length && lowest > 0; at++) {
      const needs = at < atLeast.length;
      const { place, count } = needs ? atLeast[at] : fewerThan[at - atLeast.length];
      if (this.marking[place] < count !== needs) continue;
      const group = (needs ? this.raising : this.lowering)[place];
      let cost = 0;
      for (const other of group.joined === this.round ? [] : group.transitions) {
        if (this.memberIn[other] !== this.round)
          cost += this.enabledIn[other] === this.round ? ENABLED_COSTS : 1;
      }
      if (cost < lowest) [best, lowest] = [group, cost];
    }
    return best;
  }
}
