/** Runs with nested repeats. Nothing here unrolls a repeat. */
import type { CompiledNet, Marking } from './compile.ts';
import { exactCount } from './limits.ts';

export interface Repeat<Step = number> {
  readonly repeat: number;
  readonly run: Run<Step>;
}

/** Steps are transition indices inside the engine, and ids in a result. */
export type Run<Step = number> = readonly (Step | Repeat<Step>)[];

/** A run taken as one big transition, by place. */
export interface RunSummary {
  readonly least: Map<number, bigint>;
  readonly most: Map<number, bigint>;
  readonly effect: Map<number, bigint>;
}

export function summarise(net: CompiledNet, run: Run): RunSummary {
  const { least, most, effect }: RunSummary = { least: new Map(), most: new Map(), effect: new Map() };
  const need = (place: number, count: bigint): void => {
    const atStart = count - (effect.get(place) ?? 0n);
    if (atStart > (least.get(place) ?? 0n)) least.set(place, atStart);
  };
  const allow = (place: number, count: bigint): void => {
    const atStart = count - (effect.get(place) ?? 0n);
    if (atStart <= (most.get(place) ?? atStart)) most.set(place, atStart);
  };
  const add = (place: number, count: bigint): unknown => effect.set(place, (effect.get(place) ?? 0n) + count);

  for (const step of run) {
    if (typeof step === 'number') {
      const transition = net.transitions[step];
      for (const { place, count } of transition.atLeast) need(place, BigInt(count));
      for (const { place, count } of transition.fewerThan) allow(place, BigInt(count - 1));
      for (const { place, count } of transition.effect) add(place, BigInt(count));
    } else if (step.repeat > 0) {
      // Guards are intervals and each round adds the same, so the first and the last round decide.
      const round = summarise(net, step.run);
      const beforeLast = (place: number): bigint => BigInt(step.repeat - 1) * (round.effect.get(place) ?? 0n);
      for (const place of new Set([...round.least.keys(), ...round.effect.keys()])) {
        const count = round.least.get(place) ?? 0n;
        need(place, count);
        need(place, count - beforeLast(place));
      }
      for (const [place, count] of round.most) allow(place, count);
      for (const [place, count] of round.most) allow(place, count - beforeLast(place));
      for (const [place, count] of round.effect) add(place, BigInt(step.repeat) * count);
    }
  }
  return { least, most, effect };
}

export function canFire({ least, most }: RunSummary, marking: Marking): boolean {
  for (const [place, count] of least) if (marking[place] < count) return false;
  for (const [place, count] of most) if (marking[place] > count) return false;
  return true;
}

/** The marking after the run, or undefined if some step of it is not enabled. */
export function replay(net: CompiledNet, marking: Marking, run: Run): number[] | undefined {
  const summary = summarise(net, run);
  if (!canFire(summary, marking)) return undefined;
  const end = marking.slice();
  for (const [place, change] of summary.effect) end[place] = exactCount(BigInt(end[place]) + change);
  return end;
}

export function isRepeat<Step>(step: Step | Repeat<Step>): step is Repeat<Step> {
  return typeof step === 'object';
}

/** How often each transition fires. */
export function firingCounts<Step>(
  run: Run<Step>,
  times = 1n,
  counts = new Map<Step, bigint>(),
): Map<Step, bigint> {
  for (const step of run) {
    if (!isRepeat(step)) counts.set(step, (counts.get(step) ?? 0n) + times);
    else if (step.repeat > 0) firingCounts(step.run, times * BigInt(step.repeat), counts);
  }
  return counts;
}

export function runLength<Step>(run: Run<Step>): bigint {
  return [...firingCounts(run).values()].reduce((total, count) => total + count, 0n);
}
