/** The net as a plain directed graph: first the places, then the transitions. */
import { strongComponents } from '../math/components.ts';
import type { Work } from '../math/work.ts';
import { workflowEnds } from '../net/workflow.ts';
import type { CompiledNet } from '../net/compile.ts';
import type { Flow, Neighbours } from '../net/flow.ts';

export function successorsOf({ consumers, outputs }: Flow): Neighbours {
  return [...consumers.map((takers) => takers.map((taker) => consumers.length + taker)), ...outputs];
}

/** Two nodes with no path from the first to the second, unless the graph is strongly connected. */
export function* unjoinedPair(successors: Neighbours): Work<[number, number] | undefined> {
  const component = yield* strongComponents(successors);
  const outside = component.findIndex((number) => number > 0);
  return outside < 0 ? undefined : [component.indexOf(0), outside];
}

/** A workflow net with one more transition, the last, from its sink back to its source. */
export function shortCircuited(net: CompiledNet): CompiledNet | undefined {
  const ends = workflowEnds(net);
  if ('problem' in ends || ends.source === ends.sink) return undefined;
  const effect = [
    { place: ends.source, count: 1 },
    { place: ends.sink, count: -1 },
  ].sort((a, b) => a.place - b.place);
  const back = { id: '', atLeast: [{ place: ends.sink, count: 1 }], fewerThan: [], effect };
  return { ...net, transitions: [...net.transitions, back] };
}
