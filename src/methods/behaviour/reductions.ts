/**
 * Reductions for liveness, after Berthelot: if all of the smaller net is live, so is all of the net.
 * For nets with no inhibitor arcs and no capacities.
 */
import { TRUE } from '../../math/formula.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, CompiledTransition } from '../../net/compile.ts';
import { outputsOf } from '../../net/flow.ts';
import { entriesOf } from '../coverability/moves.ts';

/** Weights and counts past this stop a fusion, so that sums stay exact. */
const MAX_WEIGHT = 2 ** 26;

type Arcs = Map<number, number>;

interface Step {
  readonly takes: Arcs;
  readonly gives: Arcs;
}

class Reducer {
  readonly marking: number[];
  readonly steps = new Set<Step>();
  readonly takers: Set<Step>[];
  readonly givers: Set<Step>[];

  constructor(net: CompiledNet) {
    this.marking = net.initial.slice();
    this.takers = net.places.map(() => new Set());
    this.givers = net.places.map(() => new Set());
    const arcs = (entries: CompiledTransition['effect']): Arcs =>
      new Map(entries.map(({ place, count }) => [place, count]));
    for (const each of net.transitions) this.add({ takes: arcs(each.atLeast), gives: arcs(outputsOf(each)) });
  }

  private add(step: Step): void {
    this.steps.add(step);
    for (const place of step.takes.keys()) this.takers[place].add(step);
    for (const place of step.gives.keys()) this.givers[place].add(step);
  }

  private remove(step: Step): void {
    this.steps.delete(step);
    for (const place of step.takes.keys()) this.takers[place].delete(step);
    for (const place of step.gives.keys()) this.givers[place].delete(step);
  }

  private dropPlace(place: number): true {
    for (const step of this.takers[place]) step.takes.delete(place);
    for (const step of this.givers[place]) step.gives.delete(place);
    this.takers[place].clear();
    this.givers[place].clear();
    return true;
  }

  /** A place that never falls below what any transition needs of it has no say. */
  dropIdlePlace(place: number): boolean {
    const { takers, givers, marking } = this;
    const isIdle = [...takers[place]].every(({ takes, gives }) => {
      const needed = takes.get(place) as number;
      return needed <= marking[place] && needed <= (gives.get(place) ?? 0);
    });
    return isIdle && takers[place].size + givers[place].size > 0 && this.dropPlace(place);
  }

  /** Of places with the same arcs, only the one with the fewest tokens has a say. */
  dropTwinPlace(place: number): boolean {
    const { takers, givers, marking } = this;
    const [some] = takers[place];
    const isTwin = (other: number): boolean =>
      other !== place &&
      marking[other] <= marking[place] &&
      takers[other].size === takers[place].size &&
      givers[other].size === givers[place].size &&
      [...takers[place]].every(({ takes }) => takes.get(place) === takes.get(other)) &&
      [...givers[place]].every(({ gives }) => gives.get(place) === gives.get(other));
    return some !== undefined && [...some.takes.keys()].some(isTwin) && this.dropPlace(place);
  }

  /** Post-agglomeration: what needs only a token of this place may as well fire as soon as that token comes. */
  fuseThrough(place: number): boolean {
    const [firsts, seconds] = [[...this.givers[place]], [...this.takers[place]]];
    const isForced = seconds.length === 1;
    const applies =
      firsts.length > 0 &&
      seconds.length > 0 &&
      firsts.length * seconds.length <= firsts.length + seconds.length &&
      seconds.every(({ takes, gives }) => takes.size === 1 && takes.get(place) === 1 && !gives.has(place)) &&
      (isForced || (this.marking[place] === 0 && firsts.every(({ gives }) => gives.get(place) === 1))) &&
      [...firsts, ...seconds].every(({ gives }) =>
        [...gives].every(([other, count]) => count < MAX_WEIGHT && this.marking[other] < MAX_WEIGHT),
      );
    if (!applies) return false;
    for (const step of [...firsts, ...seconds]) this.remove(step);
    for (const second of seconds) {
      for (const [other, count] of second.gives) this.marking[other] += this.marking[place] * count;
      for (const first of firsts) {
        const gives = new Map(first.gives);
        const times = first.gives.get(place) as number;
        gives.delete(place);
        for (const [other, count] of second.gives) gives.set(other, (gives.get(other) ?? 0) + times * count);
        this.add({ takes: new Map(first.takes), gives });
      }
    }
    return true;
  }

  dropTwinSteps(): boolean {
    const [before, seen] = [this.steps.size, new Set<string>()];
    for (const step of this.steps) {
      const key = JSON.stringify([entriesOf(step.takes), entriesOf(step.gives)]);
      if (seen.has(key)) this.remove(step);
      seen.add(key);
    }
    return this.steps.size < before;
  }
}

/** Undefined if no rule applies. */
export function* reducedForLiveness(net: CompiledNet): Work<CompiledNet | undefined> {
  const reducer = new Reducer(net);
  let rounds = 0;
  for (let changed = true; changed; rounds++) {
    changed = reducer.dropTwinSteps();
    for (const place of net.places.keys()) {
      if (reducer.dropIdlePlace(place) || reducer.dropTwinPlace(place) || reducer.fuseThrough(place))
        changed = true;
      if (place % 64 === 0) yield;
    }
  }
  if (rounds === 1) return undefined;

  const kept = [...net.places.keys()].filter((place) => reducer.takers[place].size > 0);
  const numbers = new Map(kept.map((place, number) => [place, number]));
  const renumbered = (arcs: Arcs): CompiledTransition['effect'] =>
    entriesOf(
      [...arcs].flatMap(([place, count]) =>
        count === 0 ? [] : [[numbers.get(place) as number, count] as const],
      ),
    );
  const transitions = Array.from(reducer.steps, ({ takes, gives }, number) => {
    const effect = new Map(gives);
    for (const [place, count] of takes) effect.set(place, (effect.get(place) ?? 0) - count);
    return { id: `t${number}`, atLeast: renumbered(takes), fewerThan: [], effect: renumbered(effect) };
  });
  const [places, initial] = [
    kept.map((place) => net.places[place]),
    kept.map((place) => reducer.marking[place]),
  ];
  return { places, transitions, initial, parameters: [], where: TRUE };
}
