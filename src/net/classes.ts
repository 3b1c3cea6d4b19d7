/** Classes of nets that the arcs alone decide, each in linear time. A read arc counts as an arc each way. */
import { nameOf, type CompiledNet, type Named } from './compile.ts';
import { isMonotone } from './firing.ts';
import { flowOf, outputsOf, reversed, type Flow, type Neighbours } from './flow.ts';

/** Every arc has weight 1, and there is no inhibitor arc and no capacity that limits a transition. */
export function isOrdinary(net: CompiledNet): boolean {
  return (
    isMonotone(net) &&
    net.transitions.every((transition) =>
      [...transition.atLeast, ...outputsOf(transition)].every(({ count }) => count === 1),
    )
  );
}

function oneEach(lists: Neighbours): boolean {
  return lists.every((list) => list.length === 1);
}

/** Ordinary, and every transition has one input place and one output place. */
function isStateMachine(net: CompiledNet): boolean {
  const { inputs, outputs } = flowOf(net);
  return oneEach(inputs) && oneEach(outputs) && isOrdinary(net);
}

/** Ordinary, and every place has one input transition and one output transition. */
export function isMarkedGraph(net: CompiledNet): boolean {
  const { producers, consumers } = flowOf(net);
  return oneEach(producers) && oneEach(consumers) && isOrdinary(net);
}

/** Ordinary, and transitions that share an input place have the same input places. Some call this extended free choice. */
export function isFreeChoice(net: CompiledNet): boolean {
  const { inputs, consumers } = flowOf(net);
  const groups = new Map<string, number>();
  const groupOf = inputs.map((places, transition) => {
    const key = places.join();
    if (!groups.has(key)) groups.set(key, transition);
    return groups.get(key);
  });
  return (
    consumers.every((rivals) => rivals.every((rival) => groupOf[rival] === groupOf[rivals[0]])) &&
    isOrdinary(net)
  );
}

/** Every transition gives as many tokens as it takes. */
function isConservative(net: CompiledNet): boolean {
  return net.transitions.every(
    ({ effect }) => effect.reduce((total, { count }) => total + BigInt(count), 0n) === 0n,
  );
}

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

function isWorkflow(net: CompiledNet): boolean {
  return 'source' in workflowEnds(net);
}

const CLASSES: readonly (readonly [string, (net: CompiledNet) => boolean])[] = [
  ['ordinary', isOrdinary],
  ['state machine', isStateMachine],
  ['marked graph', isMarkedGraph],
  ['free choice', isFreeChoice],
  ['conservative', isConservative],
  ['workflow', isWorkflow],
];

export function structuralClasses(net: CompiledNet): string[] {
  return CLASSES.filter(([, holds]) => holds(net)).map(([name]) => name);
}
