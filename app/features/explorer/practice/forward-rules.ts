/** The Karp-Miller tree, the coverability graph and the reachability graph, built by hand in any order. */
import {
  ancestorWith,
  explainMistake,
  explainNode,
  mayFire,
  successor,
  whyDisabled,
  type Construction,
  type Edge,
  type Telling,
  type TreeNode,
} from '../../../../src/internal/karp-miller.ts';
import { nameOf, type Marking } from '../../../../src/internal/model.ts';
import type { Marked, Move, Rules } from './exercise.ts';

export interface Graph {
  readonly nodes: readonly TreeNode[];
  /** Besides those from the parents. A tree has none. */
  readonly edges: readonly Edge[];
  /** A reachability graph has met a loop that gains tokens. */
  readonly endless?: boolean;
}

const NO_OMEGA = 'A reachability graph has no ω: each node is one marking. Just fire the transition.';

export function forwardRules(
  { net, notation }: Omit<Telling, 'nodes'>,
  root: TreeNode,
  { kind, duplicates }: Omit<Construction, 'order'>,
): Rules<Graph> {
  function open({ nodes, edges }: Graph, at: number): number[] {
    if (nodes[at].duplicateOf !== undefined) return [];
    const steps = [
      ...nodes.filter(({ parent }) => parent === at),
      ...edges.filter(({ from }) => from === at),
    ];
    const fired = new Set(steps.map(({ transition }) => transition));
    return [...net.transitions.keys()].filter(
      (one) => !fired.has(one) && mayFire(net.transitions[one], nodes[at].marking),
    );
  }

  function grown(graph: Graph, child: TreeNode): { figure: Graph; text: string } {
    const { nodes, edges } = graph;
    const { parent, transition, marking } = child;
    const twin =
      kind === 'tree' && duplicates === 'ancestors'
        ? (ancestorWith(nodes, parent, marking) ?? -1)
        : nodes.findIndex((other) => other.marking.every((count, place) => count === marking[place]));
    const node = kind === 'tree' && twin >= 0 ? { ...child, duplicateOf: twin } : child;
    const sentences = explainNode({ net, nodes, notation }, node);
    if (kind !== 'tree' && twin >= 0) {
      return {
        figure: { ...graph, edges: [...edges, { from: parent, transition, to: twin }] },
        text: [...sentences, `Node ${twin + 1} has this label already, so the edge leads there.`].join(' '),
      };
    }
    const endless =
      graph.endless || (kind === 'reachability' && !!successor(net, nodes, parent, transition).accelerations);
    return {
      figure: { nodes: [...nodes, node], edges, endless },
      text: [`That is node ${nodes.length + 1}.`, ...sentences].join(' '),
    };
  }

  function mark(graph: Graph, { at, transition }: Move, label: Marking | undefined): Marked<Graph> {
    const { nodes } = graph;
    const { marking, duplicateOf } = nodes[at];
    // To ask for a step that does not exist is no wrong answer.
    const refused = label ? 'wrong' : 'unclear';
    if (duplicateOf !== undefined)
      return { verdict: refused, text: `This node repeats node ${duplicateOf + 1}, so it gets no children.` };
    const disabled = whyDisabled(net, marking, transition);
    if (disabled) return { verdict: refused, text: disabled };
    if (!open(graph, at).includes(transition))
      return {
        verdict: 'unclear',
        text: `This node has its edge for ${nameOf(net.transitions[transition])} already.`,
      };
    if (kind === 'reachability' && label?.includes(Infinity)) return { verdict: 'wrong', text: NO_OMEGA };
    const child = successor(net, nodes, at, transition, kind !== 'reachability');
    const mistake = label && explainMistake({ net, nodes, notation }, child, label);
    if (mistake) return { verdict: 'wrong', text: mistake.reason, culprit: mistake.ancestor };
    return { verdict: label ? 'right' : 'shown', ...grown(graph, child) };
  }

  return { start: { nodes: [root], edges: [] }, size: ({ nodes }) => nodes.length, open, mark };
}
