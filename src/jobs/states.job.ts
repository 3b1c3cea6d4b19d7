import { explainGrowth } from '../evidence/words/explain.ts';
import { unitsOf } from '../formats/pnml/units.ts';
import type { Work } from '../math/work.ts';
import type { GaveUp, MemoryBudget } from '../math/resources.ts';
import { shared, within } from '../math/running.ts';
import { countMarkings } from '../methods/symbolic/count-markings.ts';
import type { CompiledNet } from '../net/compile.ts';
import { InputError } from '../net/input-error.ts';
import { exactCount } from '../net/limits.ts';
import type { Net } from '../net/net.ts';
import { prepareNet } from '../question/parameters.ts';
import { outOfMemory } from '../search/find-marking.ts';
import { StateSpace } from '../search/state-space.ts';
import { NoAnswer, type JobContext } from './job.ts';

/** Past 2^53 - 1, a count is its decimal digits. */
export type LargeCount = number | `${bigint}`;

export type StateCounts<Count = number> =
  | {
      readonly states: Count;
      /** Pairs of a marking and a transition that it enables. */
      readonly edges: Count;
      readonly deadlocks: Count;
      readonly maxInPlace: number;
      readonly maxInMarking: number;
    }
  | { readonly states: 'infinite'; readonly explanation: string };

export type CountingMethod = 'explore' | 'symbolic';

type Counting = Work<StateCounts<LargeCount> | GaveUp>;

/**
 * Milliseconds. Listing is done with a small space before a diagram is even ordered. A diagram that comes at all
 * mostly comes early, so later the listing gets as much.
 */
const TURNS = { opening: 100, listing: 10, diagram: 50, evenAfter: 10_000 };

function* byListing(net: CompiledNet, memory: MemoryBudget): Counting {
  const space = new StateSpace(net, memory);
  if ((yield* space.finish()) === 'out-of-memory') {
    space.store.release();
    return { gaveUp: outOfMemory(space) };
  }
  // The explanation replays the pump through the checker.
  if (space.pump)
    return {
      states: 'infinite',
      explanation: explainGrowth(net, { kind: 'unbounded', pumps: [space.pump] }),
    };
  const { size, edges, deadlocks, records, mostTokens } = space;
  return {
    states: size,
    edges,
    deadlocks,
    maxInPlace: records.reduce((a, b) => Math.max(a, b), 0),
    maxInMarking: exactCount(mostTokens),
  };
}

function* byDiagram(net: CompiledNet, memory: MemoryBudget): Counting {
  const counts = yield* countMarkings(net, memory);
  if ('gaveUp' in counts) return counts;
  const { states, edges, deadlocks, maxInPlace, maxInMarking } = counts;
  const written = (count: bigint): LargeCount =>
    count > Number.MAX_SAFE_INTEGER ? `${count}` : Number(count);
  return {
    states: written(states),
    edges: written(edges),
    deadlocks: written(deadlocks),
    maxInPlace,
    maxInMarking: exactCount(maxInMarking),
  };
}

function* byBoth(net: CompiledNet, memory: MemoryBudget): Counting {
  const [listing, diagram] = [shared(byListing(net, memory)), shared(byDiagram(net, memory))];
  const evenFrom = performance.now() + TURNS.evenAfter;
  for (let turn = TURNS.opening; ; turn = performance.now() < evenFrom ? TURNS.listing : TURNS.diagram) {
    const listed = yield* within(turn, listing());
    if (listed && !('gaveUp' in listed)) return listed;
    const counted = yield* within(TURNS.diagram, diagram());
    if (counted && 'gaveUp' in counted) return yield* listing();
    if (counted) return counted;
  }
}

export default function* states(
  input: { net: Net; method?: CountingMethod },
  { memory }: JobContext,
): Work<StateCounts<LargeCount>> {
  const net = { ...prepareNet(input.net), units: unitsOf(input.net) };
  const [parameter] = net.parameters;
  if (parameter) {
    throw new InputError(
      `counting markings needs a number for the parameter ${parameter.name}, as in --initial ${net.places[parameter.places[0]].id}=3`,
    );
  }
  const counts = yield* { explore: byListing, symbolic: byDiagram, auto: byBoth }[input.method ?? 'auto'](
    net,
    memory,
  );
  if ('gaveUp' in counts) throw new NoAnswer(counts.gaveUp);
  return counts;
}

declare module './job.ts' {
  interface Jobs {
    states: typeof states;
  }
}
