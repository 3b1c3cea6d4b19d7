/** Classes of nets that the arcs alone decide, each in linear time. A read arc counts as an arc each way. */
import type { CompiledNet } from './compile.ts';
import { isMonotone } from './firing.ts';
import { flowOf, outputsOf, type Neighbours } from './flow.ts';
import { workflowEnds } from './workflow.ts';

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
