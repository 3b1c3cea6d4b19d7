/** The stretch of a run around a position, with its repeats folded, for the timeline. */
import { runLength, type Run } from '../../src/internal/model.ts';

export type Chip =
  /** `end` is the position just after the step, in the round that is shown. */
  | { readonly kind: 'step'; readonly transition: number; readonly end: bigint }
  /** `round` counts from 1, and is given only while the position is inside. */
  | {
      readonly kind: 'repeat';
      readonly chips: readonly Chip[];
      readonly repeat: number;
      readonly round?: bigint;
      readonly end: bigint;
    }
  | { readonly kind: 'gap' };

const EITHER_SIDE = 12;

function lengthOf(step: Run[number]): bigint {
  return typeof step === 'number' ? 1n : runLength([step]);
}

/** `start` is the position at which this run begins. */
export function chipsAround(run: Run, position: bigint, start = 0n): Chip[] {
  let current = 0;
  let at = start;
  while (current < run.length - 1 && at + lengthOf(run[current]) < position) at += lengthOf(run[current++]);
  const [first, last] = [Math.max(0, current - EITHER_SIDE), Math.min(run.length, current + EITHER_SIDE + 1)];
  at -= runLength(run.slice(first, current));

  const chips = run.slice(first, last).flatMap((step): Chip[] => {
    const from = at;
    const end = (at += lengthOf(step));
    if (typeof step === 'number') return [{ kind: 'step', transition: step, end }];
    if (end === from) return [];
    const size = runLength(step.run);
    const inside = from < position && position <= end;
    const done = inside ? (position - from - 1n) / size : position > end ? BigInt(step.repeat - 1) : 0n;
    const inner = chipsAround(step.run, position, from + done * size);
    return [
      { kind: 'repeat', chips: inner, repeat: step.repeat, round: inside ? done + 1n : undefined, end },
    ];
  });
  const gap = (there: boolean): Chip[] => (there ? [{ kind: 'gap' }] : []);
  return [...gap(first > 0), ...chips, ...gap(last < run.length)];
}
