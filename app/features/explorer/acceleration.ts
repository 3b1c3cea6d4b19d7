/** An acceleration as a short film: the ancestor, the loop step by step, the counts rising, and then ω. */
import { pathTo } from '../../scene/diagram/diagram.ts';
import type { TreeNode } from '../../../src/internal/karp-miller.ts';
import { fire, type CompiledNet, type Marking } from '../../../src/internal/model.ts';

export interface Scene {
  readonly milliseconds: number;
  /** On the net. */
  readonly marking: Marking;
  /** The transition whose tokens are on their way to that marking. */
  readonly firing?: number;
  /** The ancestor, and the node that the loop has come to. */
  readonly lit: readonly number[];
  /** Of the accelerated node. */
  readonly label: Marking;
}

const MILLISECONDS = { ancestor: 600, step: 520, loop: 2600, arrival: 500, round: 260 };
/** A longer loop would be a blur, and is skipped. */
const MOST_STEPS = 24;
const FURTHER_ROUNDS = 3;

/** It ends just before the node's own label. Empty for a node with no new ω. */
export function scenesOf(net: CompiledNet, nodes: readonly TreeNode[], index: number): Scene[] {
  const { accelerations = [], parent, transition } = nodes[index];
  if (accelerations.length === 0) return [];
  const path = pathTo(nodes, index);
  let label: Marking = fire(net.transitions[transition], nodes[parent].marking);
  return accelerations.flatMap(({ ancestor, places }): Scene[] => {
    const [start, end] = [nodes[ancestor].marking, label];
    const loop = path.slice(path.indexOf(ancestor) + 1);
    const steps = (loop.length > MOST_STEPS ? [] : loop).map((node): Scene => {
      const { parent: from, transition: firing } = nodes[node];
      return {
        milliseconds: Math.min(MILLISECONDS.step, MILLISECONDS.loop / loop.length),
        marking: fire(net.transitions[firing], nodes[from].marking),
        firing,
        lit: [ancestor, from],
        label: end,
      };
    });
    const raised = (count: (place: number) => number): Marking =>
      end.map((same, place) => (places.includes(place) ? count(place) : same));
    const rounds = Array.from({ length: FURTHER_ROUNDS + 1 }, (_, round): Scene => {
      const marking = raised((place) => end[place] + round * (end[place] - start[place]));
      const milliseconds = round === 0 ? MILLISECONDS.arrival : MILLISECONDS.round;
      return { milliseconds, marking, lit: [ancestor, index], label: marking };
    });
    label = raised(() => Infinity);
    return [
      { milliseconds: MILLISECONDS.ancestor, marking: start, lit: [ancestor], label: end },
      ...steps,
      ...rounds,
    ];
  });
}
