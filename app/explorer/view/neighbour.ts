import { pathTo } from './diagram.ts';
import type { Layout } from './layout.ts';

export const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
} as const;

/** Where an arrow key leads: to the parent, to the first child, or along the level. Nowhere at an end. */
export function neighbour(layout: Layout, node: number, key: keyof typeof ARROWS): number | undefined {
  const { nodes } = layout.diagram;
  const [deeper, aside] = layout.direction === 'right' ? ARROWS[key] : ARROWS[key].toReversed();
  const path = pathTo(nodes, node);
  if (deeper < 0) return path.at(-2);
  if (deeper > 0) return layout.levels[path.length]?.find((below) => nodes[below].parent === node);
  const level = layout.levels[path.length - 1];
  return level?.[level.indexOf(node) + aside];
}
