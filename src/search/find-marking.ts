/** Looks through a state space for a target, exploring it further as needed. */
import type { Proof } from '../evidence/finding.ts';
import { grouped } from '../evidence/words/counting.ts';
import type { Formula } from '../math/formula.ts';
import type { Work } from '../math/work.ts';
import { compilePredicate } from './predicate.ts';
import type { StateSpace } from './state-space.ts';
import type { Layout } from './store/layout.ts';
import { SMALL_SPACE } from './store/store.ts';
import { instantiate } from './wasm/assemble.ts';
import { canScan, scannerModule, type Scanner } from './wasm/scan.ts';

/** Up to here, an exhausted space is given as an invariant. */
export const LONGEST_LIST = 1000;
const STRETCH = { interpreted: 1000, generated: 20_000 };

/** The index of the first marking that satisfies the target, a formula over places. */
export function* findMarking(space: StateSpace, target: Formula): Work<number | 'none' | 'out-of-memory'> {
  const { store } = space;
  let index = 0;
  const satisfies = compilePredicate(target, (place) => store.layout.get(store.heap, store.at(index), place));
  let generated: { layout: Layout; scanner?: Scanner } | undefined;
  for (; ; yield space.status) {
    if (index === space.size && !space.advance() && index === space.size)
      return space.isComplete ? 'none' : 'out-of-memory';
    const { layout } = store;
    if (index >= SMALL_SPACE && generated?.layout !== layout) {
      generated = {
        layout,
        scanner:
          store.memory && canScan(target, layout)
            ? instantiate<Scanner>(scannerModule(target, layout), store.memory)
            : undefined,
      };
    }
    const end = Math.min(space.size, index + STRETCH[generated?.scanner ? 'generated' : 'interpreted']);
    if (generated?.scanner)
      index =
        ((generated.scanner.scan(4 * store.at(index), 4 * store.at(end)) >>> 2) - store.markings) /
        layout.words;
    else while (index < end && !satisfies()) index++;
    if (index < end) return index;
  }
}

/** For a complete space: the evidence that nothing else is reachable. */
export function exhausted(space: StateSpace): Proof {
  if (space.size > LONGEST_LIST)
    return { exhaustive: `All ${grouped(space.size)} reachable markings were searched.` };
  return {
    invariant: [
      {
        kind: 'markings',
        markings: Array.from({ length: space.size }, (_, index) => space.markingAt(index)),
      },
    ],
  };
}

export function outOfMemory(space: StateSpace): string {
  return `the memory budget was used up after ${grouped(space.size)} markings`;
}
