/** One step in the covering graph of section 4.4. */
import { exact, isBelow, type Vector } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import { Draft } from '../expression/draft.ts';
import { isConstant } from '../expression/forms.ts';
import {
  halves,
  oriented,
  type CoveringNode,
  type Direction,
  type Edge,
  type Move,
  type Relation,
  type Subnet,
} from '../expression/relation.ts';
import { fireMember } from '../runs/pumping.ts';
import { Memo } from './memo.ts';
import type { Recursion } from './verdict.ts';

/** The paper's CG(i,+) or CG(i,−). */
export interface CoveringGraph {
  readonly net: Subnet;
  readonly direction: Direction;
  readonly recursion: Recursion;
}

type Outcome = Pick<Move, 'label' | 'fire'>;

export function finitePlaces(label: Vector): number[] {
  return [...label.keys()].filter((place) => label[place] !== Infinity);
}

export function omegas(label: Vector): number {
  return label.reduce((count, entry) => count + Number(entry === Infinity), 0);
}

/** Runs the procedure on the step, started at the label. Every firing ends at a marking that matches an outcome. */
function* outcomesOf(
  { direction, recursion }: CoveringGraph,
  step: Relation,
  label: Vector,
): Work<Outcome[]> {
  const draft = new Draft(step);
  const [near] = oriented(direction, ...halves(step.ports));
  const started = draft.equate(near, draft.matching(label)).finish(step.ports);
  const farPorts = oriented(direction, ...halves([...step.ports.keys()]))[1];
  const labelOf = ({ ports }: Relation): Vector =>
    farPorts.map((port, place) =>
      label[place] !== Infinity && isConstant(ports[port]) ? exact(ports[port].constant) : Infinity,
    );
  const outcomes: Outcome[] = [];
  const isKnown = (relation: Relation): boolean => {
    const reached = labelOf(relation);
    return outcomes.some((known) =>
      known.label.every((count, at) => count === Infinity || count === reached[at]),
    );
  };
  yield* recursion.decompose(started, {
    watched: finitePlaces(label).map((place) => farPorts[place]),
    isKnown,
    take: (member) =>
      void outcomes.push({
        label: labelOf(member.system.relation),
        fire: (isEnough) => fireMember(member, isEnough),
      }),
  });
  return outcomes;
}

const outcomes = new Memo<Outcome[]>();
const leaving = new Memo<Edge[]>();

export function* movesFrom(graph: CoveringGraph, { state, label }: CoveringNode): Work<Move[]> {
  const { net, direction } = graph;
  const moves: Move[] = [];
  const edges = leaving.value(net, direction + state, () =>
    net.edges.filter(({ from, to }) => oriented(direction, from, to)[0] === state),
  );
  for (const edge of edges) {
    const { step } = edge;
    const next = oriented(direction, edge.from, edge.to)[1];
    if (step.kind === 'relation') {
      const found = yield* outcomes.work(step, direction + label, () => outcomesOf(graph, step, label));
      for (const outcome of found) moves.push({ edge, state: next, ...outcome });
      continue;
    }
    const [taken, given] = oriented(direction, step.pre, step.post);
    if (!isBelow(taken, label)) continue;
    const after = label.map((count, at) =>
      count === Infinity ? count : exact(count - taken[at] + given[at]),
    );
    moves.push({ edge, state: next, label: after });
  }
  return moves;
}

/** What counts against the limit of a covering graph. A move by a nested edge took a decomposition to find. */
export function effortOf(moves: readonly Move[]): number {
  return 1 + moves.filter(({ fire }) => fire).length;
}

/**
 * The node that a move leads to. It is accelerated only against ancestors with the same ω, so the loop that
 * is repeated never holds another acceleration.
 */
export function childOf(parent: CoveringNode, move: Move): CoveringNode {
  const { state, label } = move;
  const level = omegas(label);
  for (let above: CoveringNode | undefined = parent; above; above = above.parent) {
    if (omegas(above.label) !== level) break;
    const earlier = above.label;
    if (above.state !== state || !isBelow(earlier, label) || isBelow(label, earlier)) continue;
    const raised = label.map((count, place) => (count > earlier[place] ? Infinity : count));
    return { state, label: raised, parent, move, exceeds: above };
  }
  return { state, label, parent, move };
}
