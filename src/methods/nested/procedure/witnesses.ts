/** Condition 1: every edge of a subnet is in normal form, and each constant and each period has a witness. */
import type { Vector } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import { componentsOf } from '../expression/components.ts';
import type { Subnet } from '../expression/relation.ts';
import type { Part, Witnesses } from '../expression/system.ts';
import { piecesOf } from './effects.ts';
import { Memo } from './memo.ts';
import type { Recursion } from './verdict.ts';

const known = new Memo<Witnesses>();

export function witnessesOf(net: Subnet, recursion: Recursion): Work<Witnesses> {
  return known.work(net, '', function* () {
    const parts: Part[] = [];
    const effects: Vector[] = [];
    const successors = Array.from({ length: net.states }, (): number[] => []);
    for (const edge of net.edges) {
      for (const piece of yield* piecesOf(edge.step, recursion)) {
        parts.push({ ...edge, edge, piece, first: effects.length });
        effects.push(piece.base, ...piece.periods);
        successors[edge.from].push(edge.to);
      }
    }
    const components = componentsOf(successors);
    return { parts, effects, components, isConnected: components.every((component) => component === 0) };
  });
}
