/**
 * The size of section 3.2, whose descent ends the procedure. A relation's size is the multiset of the ranks of
 * its calls, and then its number of variables. A rank is compared from the left:
 *
 * 1. how deeply the subnet nests;
 * 2. its number of places, which condition 4 lowers;
 * 3. the dimension of the space of the effects of its cycles, which condition 3 lowers;
 * 4. its number of edges;
 * 5. how far a replacement that is under way has come.
 */
import { unit, minus, zeros, type Vector } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import { callsOf, type Call, type Relation, type Subnet } from '../expression/relation.ts';
import { rankOf } from './integers.ts';
import { Memo } from './memo.ts';
import { finitePlaces } from './moves.ts';
import { RECURSION } from './reacheq.ts';
import { witnessesOf } from './witnesses.ts';

export interface Size {
  /** The largest first. */
  readonly ranks: readonly Vector[];
  readonly variables: number;
}

const depths = new Memo<number>();
const dimensions = new Memo<number>();

function depthOf(net: Subnet): number {
  return depths.value(net, '', () => {
    const inner = net.edges.flatMap(({ step }) => (step.kind === 'relation' ? callsOf(step) : []));
    return 1 + inner.reduce((deepest, call) => Math.max(deepest, depthOf(call.net)), 0);
  });
}

function cycleDimension(net: Subnet): Work<number> {
  return dimensions.work(net, '', function* () {
    const { parts, components } = yield* witnessesOf(net, RECURSION);
    const columns = parts
      .filter(({ from, to }) => components[from] === components[to])
      .flatMap(({ from, to, piece }) => [
        [...minus(unit(net.states, to), unit(net.states, from)), ...piece.base],
        ...piece.periods.map((period) => [...zeros(net.states), ...period]),
      ]);
    return (yield* rankOf(columns)) - (yield* rankOf(columns.map((column) => column.slice(0, net.states))));
  });
}

/** A subnet that is not strongly connected comes before its components, and they before their replacements. */
function* progressOf({ net, stage }: Call): Work<Vector> {
  if (!stage) return [(yield* witnessesOf(net, RECURSION)).isConnected ? 1 : 3];
  if (stage.kind === 'rationed') return [0, Number(stage.budget)];
  const finite = finitePlaces(stage.label).length;
  return [finite > 0 ? 0 : 2, finite, stage.at?.level.components[stage.at.node] ?? Infinity];
}

function compareRanks(first: Vector, second: Vector): number {
  const differing = first.findIndex((entry, index) => entry !== second[index]);
  return differing < 0 ? 0 : first[differing] - second[differing];
}

export function* sizeOf(relation: Relation): Work<Size> {
  const ranks: Vector[] = [];
  for (const call of callsOf(relation)) {
    const { net } = call;
    ranks.push([
      depthOf(net),
      net.places,
      yield* cycleDimension(net),
      net.edges.length,
      ...(yield* progressOf(call)),
    ]);
  }
  return { ranks: ranks.sort(compareRanks).reverse(), variables: relation.variables };
}

export function isSmaller(first: Size, second: Size): boolean {
  for (const [index, rank] of second.ranks.entries()) {
    const order = first.ranks[index] ? compareRanks(first.ranks[index], rank) : -1;
    if (order !== 0) return order < 0;
  }
  return first.ranks.length === second.ranks.length && first.variables < second.variables;
}
