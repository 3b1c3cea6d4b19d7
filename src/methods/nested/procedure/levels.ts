/**
 * The covering graph of section 4.4, one level at a time. A level holds the nodes that have the same ω as its
 * root, and is exact on the other places. So every run follows it, until it ends or takes an exit with a new ω.
 */
import type { Vector } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import { componentsOf } from '../expression/components.ts';
import type { CoveringNode, Level, Move, Subnet } from '../expression/relation.ts';
import { Memo } from './memo.ts';
import { childOf, effortOf, movesFrom, omegas, type CoveringGraph } from './moves.ts';

function* explore(graph: CoveringGraph, root: CoveringNode, limit: number): Work<Level | undefined> {
  const nodes = [root];
  const numbers = new Map([[`${root.state} ${root.label}`, 0]]);
  const links: { move: Move; target: number }[][] = [];
  const exits: CoveringNode[][] = [];
  let effort = 0;
  for (const [index, node] of nodes.entries()) {
    if (effort > limit) return undefined;
    [links[index], exits[index]] = [[], []];
    const moves = yield* movesFrom(graph, node);
    effort += effortOf(moves);
    for (const move of moves) {
      const key = `${move.state} ${move.label}`;
      if (!numbers.has(key)) {
        const child = childOf(node, move);
        if (omegas(child.label) > omegas(root.label)) {
          exits[index].push(child);
          continue;
        }
        numbers.set(key, nodes.push(child) - 1);
      }
      links[index].push({ move, target: numbers.get(key) as number });
    }
    yield;
  }
  return {
    nodes,
    links,
    exits,
    components: componentsOf(links.map((own) => own.map(({ target }) => target))),
  };
}

const attempts = new Memo<{ limit: number; level?: Level }>();

/** Undefined if the level outgrows the limit on `effortOf`. */
export function* levelFrom(
  graph: CoveringGraph,
  { state, label }: CoveringNode,
  limit: number,
): Work<Level | undefined> {
  const best = attempts.value(graph.net, `${graph.direction} ${state} ${label}`, () => ({ limit: 0 }));
  if (!best.level && best.limit < limit) {
    best.level = yield* explore(graph, { state, label }, limit);
    best.limit = limit;
  }
  return best.level;
}

/** Whether a node agrees with the far end of a call, whose label has ω for what is not known. */
export function agrees({ state, label }: CoveringNode, goal: CoveringNode): boolean {
  const fits = (count: number, wanted: number): boolean =>
    count === wanted || count === Infinity || wanted === Infinity;
  return state === goal.state && label.every((count, place) => fits(count, goal.label[place]));
}

/** How large a level may be, and how many there may be, for `prospects` to look into them. */
const LOOK_AHEAD = 300;

/** The parts of a level from which the far end of a call, the goal, may still be reached. The rest is not unfolded. */
export interface Prospects {
  /** By node: false if no path from it reaches a node that agrees with the goal. */
  readonly nodes: readonly boolean[];
  /** The exits that may lead to such a node. */
  readonly exits: ReadonlySet<CoveringNode>;
}

const known = new Memo<Prospects>();

export function prospects(
  graph: CoveringGraph,
  level: Level,
  goal: CoveringNode,
  effort = { left: 10 * LOOK_AHEAD },
): Work<Prospects> {
  return known.work(level, `${goal.state} ${goal.label}`, function* () {
    const exits = new Set<CoveringNode>();
    effort.left -= level.nodes.length;
    for (const exit of level.exits.flat()) {
      const canLook = effort.left > 0 && omegas(exit.label) < graph.net.places;
      const next = canLook ? yield* levelFrom(graph, exit, LOOK_AHEAD) : undefined;
      if (canLook && !next) effort.left -= LOOK_AHEAD;
      if (!next || (yield* prospects(graph, next, goal, effort)).nodes[0]) exits.add(exit);
    }
    const { nodes, links, components } = level;
    const hopeful = new Set<number>();
    for (const node of [...nodes.keys()].sort((first, second) => components[first] - components[second])) {
      const leadsOn =
        level.exits[node].some((exit) => exits.has(exit)) ||
        links[node].some(({ target }) => hopeful.has(components[target]));
      if (leadsOn || agrees(nodes[node], goal)) hopeful.add(components[node]);
    }
    return { nodes: components.map((component) => hopeful.has(component)), exits };
  });
}

export function everywhereOmega(net: Subnet): Vector {
  return new Array<number>(net.places).fill(Infinity);
}
