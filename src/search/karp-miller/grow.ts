/**
 * The Karp-Miller tree, the coverability graph and the reachability graph, one firing at a time.
 * A graph is the tree with equal labels merged, so a node's ancestors are those on the path that first found it.
 */
import { DownwardSet } from '../../math/closed-sets.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { ancestorWith, mayFire, rootNode, successor, type TreeNode } from './successor.ts';

export interface Construction {
  readonly kind: 'tree' | 'coverability' | 'reachability';
  readonly order: 'breadth' | 'depth';
  /** For the tree. Karp and Miller stop at a label that an ancestor has, and many textbooks at any seen before. */
  readonly duplicates: 'ancestors' | 'anywhere';
}

/** A graph's edge to a node that is there already. */
export interface Edge {
  readonly from: number;
  readonly transition: number;
  readonly to: number;
}

/** Nodes are numbered from 0, in the order of their steps. */
export type Step = TreeNode | Edge;

export interface Grown {
  /** False if the limit on steps was reached. */
  readonly complete: boolean;
  /** Some step tested an ω from above. */
  readonly approximate: boolean;
  /** The first node of each maximal label, once the tree or coverability graph is complete and exact. */
  readonly clover?: readonly number[];
}

function* cloverOf(
  net: CompiledNet,
  firsts: ReadonlyMap<string, number>,
  nodes: readonly TreeNode[],
): Work<number[]> {
  const cover = new DownwardSet(net.places.length);
  for (const node of firsts.values()) {
    cover.add(nodes[node].marking);
    yield;
  }
  return cover.elements().map((marking) => firsts.get(marking.join()) as number);
}

export function* grow(
  net: CompiledNet,
  start: Marking,
  { kind, order, duplicates }: Construction,
  limit: number,
  emit: (step: Step) => void,
): Work<Grown> {
  const nodes = [rootNode(net, start)];
  const firsts = new Map([[start.join(), 0]]);
  /** A stack, or a queue that starts at `head`. `next` is the first transition not yet tried. */
  const open = [{ node: 0, next: 0 }];
  let [head, steps, approximate] = [0, 1, false];
  emit(nodes[0]);

  while (head < open.length) {
    const task = open[order === 'breadth' ? head : open.length - 1];
    const { marking } = nodes[task.node];
    while (task.next < net.transitions.length && !mayFire(net.transitions[task.next], marking)) task.next++;
    if (task.next === net.transitions.length) {
      if (order === 'breadth') head++;
      else open.pop();
      continue;
    }
    if (steps++ >= limit) return { complete: false, approximate };

    const child = successor(net, nodes, task.node, task.next++, kind !== 'reachability');
    approximate ||= child.guess !== undefined;
    const label = child.marking.join();
    const first = firsts.get(label);
    if (first === undefined) firsts.set(label, nodes.length);
    if (first !== undefined && kind !== 'tree')
      emit({ from: task.node, transition: child.transition, to: first });
    else {
      const duplicateOf =
        first === undefined || duplicates === 'anywhere'
          ? first
          : ancestorWith(nodes, task.node, child.marking);
      if (duplicateOf === undefined) open.push({ node: nodes.length, next: 0 });
      nodes.push(duplicateOf === undefined ? child : { ...child, duplicateOf });
      emit(nodes[nodes.length - 1]);
    }
    yield { activity: 'firing transitions', count: nodes.length, unit: 'nodes' };
  }
  if (approximate || kind === 'reachability') return { complete: true, approximate };
  return { complete: true, approximate, clover: yield* cloverOf(net, firsts, nodes) };
}
