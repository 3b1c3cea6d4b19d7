/** The test of condition 4: whether the covering graph has a node that is ω everywhere. */
import TinyQueue from 'tinyqueue';
import { isBelow, total, type Vector } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import type { CoveringNode } from '../expression/relation.ts';
import { Memo } from './memo.ts';
import { childOf, effortOf, movesFrom, omegas, type CoveringGraph } from './moves.ts';

type Coverage = CoveringNode | 'bounded' | 'too-large';

function* search(graph: CoveringGraph, root: CoveringNode, limit: number): Work<Coverage> {
  if (omegas(root.label) === graph.net.places) return root;
  const maximal = Array.from({ length: graph.net.states }, (): Vector[] => []);
  maximal[root.state].push(root.label);
  const queue = new TinyQueue(
    [{ node: root, level: 0, tokens: 0 }],
    (first, second) => second.level - first.level || second.tokens - first.tokens,
  );
  for (let effort = 0, next; (next = queue.pop());) {
    const { node } = next;
    if (!maximal[node.state].includes(node.label)) continue;
    if (effort > limit) return 'too-large';
    const moves = yield* movesFrom(graph, node);
    effort += effortOf(moves);
    for (const move of moves) {
      if (maximal[move.state].some((known) => isBelow(move.label, known))) continue;
      const child = childOf(node, move);
      const { state, label } = child;
      if (omegas(label) === graph.net.places) return child;
      maximal[state] = [...maximal[state].filter((known) => !isBelow(known, label)), label];
      queue.push({ node: child, level: omegas(label), tokens: total(label.filter(Number.isFinite)) });
    }
    yield;
  }
  return 'bounded';
}

const known = new Memo<Coverage>();

/** The node that is ω everywhere, with the path to it, within a limit on `effortOf`. */
export function findPump(graph: CoveringGraph, root: CoveringNode, limit: number): Work<Coverage> {
  return known.work(graph.net, `${graph.direction} ${root.state} ${root.label} ${limit}`, () =>
    search(graph, root, limit),
  );
}
