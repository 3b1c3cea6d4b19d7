import type { Point } from '../../../src/internal/model.ts';
import type { Box } from '../plane.ts';
import type { Layout } from './layout.ts';

/** The first index at which a test holds that, once it holds, goes on holding. */
function firstWhere(length: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * The nodes that lie in the box, or whose edge from the parent crosses it. Levels and the nodes in them are in
 * order, so the cost depends on what is in view. Of nodes less than `grain` apart, only one is given.
 */
export function nodesIn(layout: Layout, box: Box, grain: Point = { x: 0, y: 0 }): number[] {
  const { diagram, levels, x, y } = layout;
  if (layout.routes) return levels.flat();
  const reach = 500;
  const [depth, across, first, last, low, high, depthGrain, acrossGrain] =
    layout.direction === 'right'
      ? [
          x,
          y,
          box.left - reach,
          box.right + 2 * reach,
          box.top - layout.height,
          box.bottom + layout.height,
          grain.x,
          grain.y,
        ]
      : [y, x, box.top - 150, box.bottom + 150, box.left - reach, box.right + reach, grain.y, grain.x];
  const parentAt = (node: number): number => across[diagram.nodes[node].parent] ?? across[node];

  const found: number[] = [];
  let lastDepth = -Infinity;
  for (
    let index = firstWhere(levels.length, (at) => depth[levels[at][0]] >= first);
    index < levels.length;
    index++
  ) {
    const level = levels[index];
    if (depth[level[0]] > last) break;
    if (depth[level[0]] - lastDepth < depthGrain) continue;
    lastDepth = depth[level[0]];
    const start = firstWhere(level.length, (at) => Math.max(across[level[at]], parentAt(level[at])) >= low);
    const end = firstWhere(level.length, (at) => Math.min(across[level[at]], parentAt(level[at])) > high);
    for (let at = start, previous = -Infinity; at < end; at++) {
      if (across[level[at]] - previous < acrossGrain) continue;
      previous = across[level[at]];
      found.push(level[at]);
    }
  }
  return found;
}
