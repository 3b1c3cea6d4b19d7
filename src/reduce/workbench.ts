/** A net while it is being reduced. Each of its steps is a run of the original net, so every run carries back. */
import type { Formula } from '../math/formula.ts';
import { variablesOf } from '../math/rewrite.ts';
import { combine, single, type Sum } from '../math/sum.ts';
import type { CompiledNet, Entry } from '../net/compile.ts';
import { repeated, type Run } from '../net/run.ts';

export type Counts = Map<number, number>;

export interface Step {
  readonly run: Run;
  readonly atLeast: Counts;
  readonly fewerThan: Counts;
  readonly effect: Counts;
}

export class Workbench {
  readonly steps = new Set<Step>();
  readonly places: Set<number>;
  /** By place: the steps that test or change it. */
  readonly touching: Set<Step>[];
  /** By place: its count in the reduced net, over the original's places, where one sum can say that. */
  readonly views: Sum[];
  readonly initial: number[];
  readonly observed: ReadonlySet<number>;

  constructor(net: CompiledNet, target: Formula) {
    this.initial = net.initial.slice();
    this.places = new Set(net.places.keys());
    this.touching = net.places.map(() => new Set());
    this.views = net.places.map((_, place) => single(place));
    this.observed = variablesOf(target);
    const counts = (entries: readonly Entry[]): Counts =>
      new Map(entries.map(({ place, count }) => [place, count]));
    net.transitions.forEach(({ atLeast, fewerThan, effect }, transition) =>
      this.add({
        run: [transition],
        atLeast: counts(atLeast),
        fewerThan: counts(fewerThan),
        effect: counts(effect),
      }),
    );
  }

  /** Whether more tokens on the place can only help: neither the target nor an upper guard looks at it. */
  isSilent(place: number): boolean {
    return (
      !this.observed.has(place) && ![...this.touching[place]].some(({ fewerThan }) => fewerThan.has(place))
    );
  }

  add(step: Step): void {
    this.steps.add(step);
    for (const counts of [step.atLeast, step.fewerThan, step.effect])
      for (const place of counts.keys()) this.touching[place].add(step);
  }

  removeStep(step: Step): void {
    this.steps.delete(step);
    for (const counts of [step.atLeast, step.fewerThan, step.effect])
      for (const place of counts.keys()) this.touching[place].delete(step);
  }

  /** For a place that never disables a step. One that the target looks at only loses its guards. */
  removePlace(place: number): void {
    for (const step of this.touching[place]) {
      step.atLeast.delete(place);
      step.fewerThan.delete(place);
      if (!this.observed.has(place)) step.effect.delete(place);
      if (!step.effect.has(place)) this.touching[place].delete(step);
    }
    if (!this.observed.has(place)) this.places.delete(place);
  }

  /** Adds the step that does the first and then the second. Only a second with no guards left may repeat. */
  fuse(first: Step, second: Step, times = 1): void {
    const [atLeast, fewerThan, effect] = [first.atLeast, first.fewerThan, first.effect].map(
      (counts) => new Map(counts),
    );
    const before = (place: number, count: number): number => count - (first.effect.get(place) ?? 0);
    for (const [place, count] of second.atLeast)
      if (before(place, count) > (atLeast.get(place) ?? 0)) atLeast.set(place, before(place, count));
    for (const [place, count] of second.fewerThan)
      fewerThan.set(place, Math.min(before(place, count), fewerThan.get(place) ?? Infinity));
    for (const [place, count] of second.effect) {
      effect.set(place, (effect.get(place) ?? 0) + times * count);
      if (effect.get(place) === 0) effect.delete(place);
    }
    this.add({ run: [...first.run, ...repeated(second.run, times)], atLeast, fewerThan, effect });
  }

  /** Each token on the place stands for `sign` times the step's effect on the other places. */
  credit(place: number, step: Step, sign: 1 | -1): void {
    for (const [other, change] of step.effect) {
      if (other !== place)
        this.views[other] = combine(1n, this.views[other], BigInt(sign * change), this.views[place]);
    }
  }
}
