/** Closed forms, conflicts and comparisons as people read them. */
import type { SemilinearSet } from '../../math/semilinear/set.ts';
import type { Vector } from '../../math/semilinear/vector.ts';
import type { CompiledNet, Named } from '../../net/compile.ts';
import { runLength, type Run } from '../../net/run.ts';
import { spell } from '../../question/names.ts';
import { printRun } from '../../question/print.ts';
import type { Conflict } from './conflict-search.ts';

const LONGEST_RUN_TEXT = 160;

/** "at the start", "after t1 t2", or "after 500 steps" where the run is too long to read. */
export function describeWay(net: CompiledNet, run: Run): string {
  if (run.length === 0) return 'at the start';
  const steps = printRun(net, run);
  return `after ${steps.length > LONGEST_RUN_TEXT ? `${runLength(run)} steps` : steps}`;
}

/** A clause: "after t1 t2, firing a disables b". */
export function describeConflict(net: CompiledNet, { run, transitions }: Conflict): string {
  const [fired, disabled] = transitions.map((transition) => spell(net.transitions, transition));
  return `${describeWay(net, run)}, firing ${fired} disables ${disabled}`;
}

/** `{p: 1, q: 2}` over places or over transitions, zeros left out. */
export function printCounts(nodes: readonly Named[], counts: Vector): string {
  return `{${counts.flatMap((count, index) => (count === 0 ? [] : [`${spell(nodes, index)}: ${count}`])).join(', ')}}`;
}

/** Linear sets with the same periods: one of the bases, plus any number of each period. */
export interface Family {
  readonly bases: readonly Vector[];
  readonly periods: readonly Vector[];
}

export function familiesOf(set: SemilinearSet): Family[] {
  const families = new Map<string, { bases: Vector[]; periods: readonly Vector[] }>();
  for (const { base, periods } of set) {
    const key = periods.join(' ');
    if (!families.get(key)?.bases.push(base)) families.set(key, { bases: [base], periods });
  }
  return [...families.values()];
}

/** How the first net's reachability set stands to the second's, given which kinds of marking exist. */
export function describeRelation(found: {
  onlyFirst?: unknown;
  onlySecond?: unknown;
  common?: unknown;
}): string {
  if (!found.common) return 'The two nets reach no marking in common.';
  if (found.onlyFirst && found.onlySecond) return 'Each net reaches markings that the other does not.';
  if (found.onlyFirst) return 'The first net reaches all that the second does, and more.';
  if (found.onlySecond) return 'The second net reaches all that the first does, and more.';
  return 'The two nets reach exactly the same markings.';
}
