/** The explorer's selection, shown on the net. */
import { useEffect } from 'react';
import { firedSince, type TreeNode } from '../../../src/internal/karp-miller.ts';
import type { CompiledNet } from '../../../src/internal/model.ts';
import { clearOverlay, inRole, showOverlay, type Overlay } from '../../store/overlay.ts';

const SOURCE = 'explorer';

/** Memoise the overlay. */
export function useShownOnNet(overlay: Overlay | undefined): void {
  useEffect(() => {
    if (overlay) showOverlay({ ...overlay, source: SOURCE });
    return () => clearOverlay(SOURCE);
  }, [overlay]);
}

/** The node's marking, its path with each transition's place in it, and the loops that gave it an ω. */
export function nodeOverlay(net: CompiledNet, nodes: readonly TreeNode[], index: number): Overlay {
  const node = nodes[index];
  const { accelerations = [] } = node;
  const path = firedSince(nodes, 0, node);
  const loops = accelerations.flatMap(({ ancestor }) => firedSince(nodes, ancestor, node));
  const turns = new Map<string, number[]>();
  path.forEach((transition, turn) => {
    const { id } = net.transitions[transition];
    if (!turns.get(id)?.push(turn + 1)) turns.set(id, [turn + 1]);
  });
  return {
    caption: `The marking of node ${index + 1}`,
    marking: node.marking,
    nodes: new Map([
      ...inRole(net.transitions, path, 'second'),
      ...inRole(net.transitions, loops, 'focus'),
      ...inRole(
        net.places,
        accelerations.flatMap(({ places }) => places),
        'focus',
      ),
    ]),
    badges: new Map(
      Array.from(turns, ([id, all]) => [id, all.length > 3 ? `${all.length}×` : all.join(', ')]),
    ),
    legend: {
      ...(new Set(path).size > new Set(loops).size && { second: 'the path, step by step' }),
      ...(loops.length > 0 && { focus: 'the loop and its new ω' }),
    },
  };
}
