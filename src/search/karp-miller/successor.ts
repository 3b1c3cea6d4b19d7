/**
 * One step of Karp and Miller's construction: fire a transition, and then put ω wherever the result is larger
 * than an ancestor that it covers. That is the acceleration m + ω(y − m) of Finkel and Leroux, section 6.
 *
 * Inhibitor arcs and capacities test a place from above. A loop that changes a place which it so tests may not
 * run twice, and gives no ω. A later test of a place that holds ω is taken to pass: the tree then misses no
 * reachable marking, but from there on it may show more.
 */
import type { CompiledNet, CompiledTransition, Marking } from '../../net/compile.ts';
import { fire } from '../../net/firing.ts';

/** The loop is the path from `ancestor` to the node. It gives ω to `places`. */
export interface Acceleration {
  readonly ancestor: number;
  readonly places: readonly number[];
}

/** The loop from `ancestor` gains tokens, but it changes `place`, which its `transition` tests from above. */
export interface Obstacle {
  readonly ancestor: number;
  readonly place: number;
  readonly transition: number;
}

export interface TreeNode {
  /** -1 at the root, as is `transition`. */
  readonly parent: number;
  readonly transition: number;
  readonly marking: Marking;
  /** The fewest tokens in all, of this node and its ancestors. A marking with no more than that has no loop. */
  readonly leastTotal: number;
  /** Each new ω once, with its shortest loop. */
  readonly accelerations?: readonly Acceleration[];
  readonly obstacle?: Obstacle;
  /** A place that held ω when the step to this node tested it from above. */
  readonly guess?: number;
  /** There is a guess on the path to this node. */
  readonly approximate?: true;
  /** The earlier node with the same label. A duplicate is not expanded. */
  readonly duplicateOf?: number;
  /** No transition is enabled. */
  readonly dead?: true;
}

/** With the benefit of the doubt where ω is tested from above. */
export function mayFire({ atLeast, fewerThan }: CompiledTransition, marking: Marking): boolean {
  return (
    atLeast.every(({ place, count }) => marking[place] >= count) &&
    fewerThan.every(
      ({ place, count }) =>
        marking[place] < count ||
        (marking[place] === Infinity && count > (atLeast.find((need) => need.place === place)?.count ?? 0)),
    )
  );
}

export function covers(larger: Marking, smaller: Marking): boolean {
  for (let place = 0; place < larger.length; place++) if (larger[place] < smaller[place]) return false;
  return true;
}

function totalOf(marking: Marking): number {
  return marking.reduce((sum, count) => sum + count, 0);
}

function deadness(net: CompiledNet, marking: Marking): Pick<TreeNode, 'dead'> {
  return net.transitions.some((transition) => mayFire(transition, marking)) ? {} : { dead: true };
}

export function rootNode(net: CompiledNet, marking: Marking): TreeNode {
  return { parent: -1, transition: -1, marking, leastTotal: totalOf(marking), ...deadness(net, marking) };
}

function accelerate(
  net: CompiledNet,
  nodes: readonly TreeNode[],
  { parent, transition, marking: fired }: TreeNode,
): Pick<TreeNode, 'marking' | 'accelerations' | 'obstacle'> {
  const marking = fired.slice();
  const total = totalOf(fired);
  const accelerations: Acceleration[] = [];
  let obstacle: Obstacle | undefined;
  /** The places that the loop tests from above, each with a transition that does so. */
  const tested = new Map<number, number>();
  for (let ancestor = parent, step = transition; ancestor >= 0;) {
    const { marking: earlier, leastTotal } = nodes[ancestor];
    if (total <= leastTotal && total <= Number.MAX_SAFE_INTEGER) break;
    for (const { place } of net.transitions[step].fewerThan) tested.set(place, step);
    const places = covers(fired, earlier)
      ? [...fired.keys()].filter((place) => fired[place] > earlier[place] && marking[place] !== Infinity)
      : [];
    const changed = places.length > 0 && [...tested].find(([place]) => fired[place] !== earlier[place]);
    if (changed) obstacle ??= { ancestor, place: changed[0], transition: changed[1] };
    else if (places.length > 0) {
      accelerations.push({ ancestor, places });
      for (const place of places) marking[place] = Infinity;
    }
    ({ parent: ancestor, transition: step } = nodes[ancestor]);
  }
  return { marking, ...(accelerations.length > 0 && { accelerations }), ...(obstacle && { obstacle }) };
}

/** The child of `parent` by a transition that may fire there. Whether it is a duplicate is left to the caller. */
export function successor(
  net: CompiledNet,
  nodes: readonly TreeNode[],
  parent: number,
  transition: number,
  accelerating = true,
): TreeNode {
  const before = nodes[parent];
  const marking = fire(net.transitions[transition], before.marking);
  const plain = { parent, transition, marking, leastTotal: Math.min(before.leastTotal, totalOf(marking)) };
  const node = accelerating ? { ...plain, ...accelerate(net, nodes, plain) } : plain;
  const guess = net.transitions[transition].fewerThan.find(
    ({ place }) => before.marking[place] === Infinity,
  )?.place;
  return {
    ...node,
    ...(guess !== undefined && { guess }),
    ...((guess !== undefined || before.approximate) && { approximate: true }),
    ...deadness(net, node.marking),
  };
}

/** The nearest of `parent` and its ancestors that has this label. */
export function ancestorWith(
  nodes: readonly TreeNode[],
  parent: number,
  marking: Marking,
): number | undefined {
  for (let ancestor = parent; ancestor >= 0; ancestor = nodes[ancestor].parent) {
    if (nodes[ancestor].marking.every((count, place) => count === marking[place])) return ancestor;
  }
  return undefined;
}
