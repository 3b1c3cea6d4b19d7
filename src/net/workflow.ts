import { nameOf, type CompiledNet, type Named } from './compile.ts';
import { flowOf, reversed, type Flow, type Neighbours } from './flow.ts';

/** A node that no path from the place reaches, if there is one. */
export function unreached(net: CompiledNet, flow: Flow, start: number): Named | undefined {
  const places = new Set([start]);
  const transitions = new Set<number>();
  for (const place of places)
    for (const transition of flow.consumers[place]) {
      if (transitions.has(transition)) continue;
      transitions.add(transition);
      for (const next of flow.outputs[transition]) places.add(next);
    }
  return (
    net.places.find((_, place) => !places.has(place)) ??
    net.transitions.find((_, transition) => !transitions.has(transition))
  );
}

function onlyEnd(net: CompiledNet, arcs: Neighbours, role: string, side: string): number | string {
  const ends = arcs.flatMap((transitions, place) => (transitions.length === 0 ? [place] : []));
  if (ends.length === 1) return ends[0];
  if (ends.length === 0) return `there is no ${role} place: every place has an ${side} arc`;
  const [first, second] = ends.slice(0, 2).map((place) => nameOf(net.places[place]));
  return `there is more than one ${role} place: neither ${first} nor ${second} has an ${side} arc`;
}

/**
 * A workflow net has one place with no incoming arc, one with no outgoing arc, and every node on a path from the
 * first to the second. The marking plays no part. `problem` is a clause for the user.
 */
export function workflowEnds(net: CompiledNet): { source: number; sink: number } | { problem: string } {
  const flow = flowOf(net);
  const source = onlyEnd(net, flow.producers, 'source', 'incoming');
  if (typeof source === 'string') return { problem: source };
  const sink = onlyEnd(net, flow.consumers, 'sink', 'outgoing');
  if (typeof sink === 'string') return { problem: sink };
  const stray = unreached(net, flow, source) ?? unreached(net, reversed(flow), sink);
  if (!stray) return { source, sink };
  const [from, to] = [source, sink].map((place) => nameOf(net.places[place]));
  return { problem: `${nameOf(stray)} is on no path from ${from} to ${to}` };
}
