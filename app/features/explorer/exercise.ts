/** Building a Karp-Miller tree by hand: each answer is marked, and a right one grows the tree. */
import {
  ancestorWith,
  explainMistake,
  explainNode,
  mayFire,
  parseLabel,
  successor,
  whyDisabled,
  type Construction,
  type Telling,
  type TreeNode,
} from '../../../src/internal/karp-miller.ts';
import { InputError, nameOf, type CompiledNet } from '../../../src/internal/model.ts';

export type Marked =
  | { readonly verdict: 'right' | 'shown'; readonly text: string; readonly node: TreeNode }
  | { readonly verdict: 'wrong' | 'unclear'; readonly text: string; readonly ancestor?: number };

export interface Attempt {
  readonly parent: number;
  readonly transition: number;
  /** Undefined to have the answer shown. */
  readonly label: string | undefined;
}

/** The transitions that are enabled at a node and have no child yet. */
export function stillToFire(net: CompiledNet, nodes: readonly TreeNode[], index: number): number[] {
  if (nodes[index].duplicateOf !== undefined) return [];
  const fired = new Set(nodes.filter(({ parent }) => parent === index).map(({ transition }) => transition));
  return [...net.transitions.keys()].filter(
    (one) => !fired.has(one) && mayFire(net.transitions[one], nodes[index].marking),
  );
}

function withDuplicate(
  nodes: readonly TreeNode[],
  node: TreeNode,
  duplicates: Construction['duplicates'],
): TreeNode {
  const duplicateOf =
    duplicates === 'ancestors'
      ? (ancestorWith(nodes, node.parent, node.marking) ?? -1)
      : nodes.findIndex(({ marking }) => marking.join() === node.marking.join());
  return duplicateOf < 0 ? node : { ...node, duplicateOf };
}

export function mark(
  telling: Telling,
  { parent, transition, label }: Attempt,
  duplicates: Construction['duplicates'],
): Marked {
  const { net, nodes } = telling;
  const { marking, duplicateOf } = nodes[parent];
  if (duplicateOf !== undefined) {
    return { verdict: 'wrong', text: `This node repeats node ${duplicateOf + 1}, so it gets no children.` };
  }
  const disabled = whyDisabled(net, marking, transition);
  if (disabled) return { verdict: 'wrong', text: disabled };
  if (!stillToFire(net, nodes, parent).includes(transition)) {
    return {
      verdict: 'unclear',
      text: `This node has its child for ${nameOf(net.transitions[transition])} already.`,
    };
  }
  if (label?.trim() === '') return { verdict: 'unclear', text: 'Type the next label first.' };
  try {
    const node = withDuplicate(nodes, successor(net, nodes, parent, transition), duplicates);
    const mistake = label !== undefined && explainMistake(telling, node, parseLabel(net, label));
    if (mistake) return { verdict: 'wrong', text: mistake.reason, ancestor: mistake.ancestor };
    return {
      verdict: label === undefined ? 'shown' : 'right',
      text: explainNode(telling, node).join(' '),
      node,
    };
  } catch (error) {
    if (error instanceof InputError)
      return { verdict: 'unclear', text: `That cannot be marked: ${error.problem.replace(/\?$/, '')}.` };
    throw error;
  }
}
