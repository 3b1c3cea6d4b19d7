import { ARROWS } from '../plane.ts';
import { pathTo } from './diagram.ts';
import type { Layout } from './layout.ts';

/** Where an arrow key leads: to the parent, to the first child, or along the level. Nowhere at an end. */
export function neighbour(layout: Layout, node: number, key: string): number | undefined {
  const { nodes } = layout.diagram;
  const { x, y } = ARROWS[key];
  const [deeper, aside] = layout.direction === 'right' ? [x, y] : [y, x];
  const path = pathTo(nodes, node);
  if (deeper < 0) return path.at(-2);
  if (deeper > 0) return layout.levels[path.length]?.find((below) => nodes[below].parent === node);
  const level = layout.levels[path.length - 1];
  return level?.[level.indexOf(node) + aside];
}
