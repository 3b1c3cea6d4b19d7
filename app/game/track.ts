/** A run or a lasso as the timeline lays it out: one column for each marking, and lanes that say what holds there. */
import { runLength, type Run } from '../../src/internal/model.ts';
import type { Lane } from '../../src/internal/temporal.ts';

export interface Track {
  readonly prefix: Run;
  /** Repeats for ever, unless it is empty. */
  readonly loop: Run;
  /** What the last marking is called, if the loop is empty. */
  readonly ending?: string;
  readonly lanes: readonly Lane[];
}

/** The column of a position, and in the loop its round, counted from 1. */
export function placeOn({ prefix, loop }: Track, position: bigint): { column: bigint; round?: bigint } {
  const [start, size] = [runLength(prefix), runLength(loop)];
  if (size === 0n || position < start) return { column: position };
  return { column: start + ((position - start) % size), round: (position - start) / size + 1n };
}
