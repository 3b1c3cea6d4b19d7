import { useMemo } from 'react';
import type { Edge, Telling, TreeNode } from '../../../src/internal/karp-miller.ts';
import { nameOf } from '../../../src/internal/model.ts';
import type { Diagram, DiagramNode } from '../../scene/diagram/diagram.ts';
import { groupsOf, type Components } from './components.ts';
import { drawNode, kindsOf } from './looks.ts';

/** A construction as far as it has grown, for the tree view. */
export function useDiagram(
  { net, nodes, notation }: Telling,
  edges: readonly Edge[],
  clover: ReadonlySet<number>,
  components: Components | undefined,
): Diagram {
  // Each node's label is made once, however often the tree grows.
  const draw = useMemo(() => {
    const drawn: DiagramNode[] = [];
    return (node: TreeNode, index: number): DiagramNode =>
      (drawn[index] ??= drawNode(net, node, index, notation, kindsOf(node, false)));
  }, [net, notation]);
  return useMemo(
    () => ({
      nodes: nodes.map((node, index) => {
        const [inClover, isTerminal] = [
          clover.has(index),
          components?.all.length !== 1 && components?.of(index).terminal,
        ];
        return inClover || isTerminal
          ? drawNode(net, node, index, notation, kindsOf(node, inClover, isTerminal))
          : draw(node, index);
      }),
      links: edges.map(({ from, to, transition }) => ({
        from,
        to,
        label: nameOf(net.transitions[transition]),
      })),
      groups: components && groupsOf(components),
    }),
    [net, notation, nodes, edges, clover, components, draw],
  );
}
