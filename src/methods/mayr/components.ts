/** Mayr, section 5: the distinguished components of the graph, and their cycles. */
import { strongComponents } from '../../math/components.ts';
import type { Work } from '../../math/work.ts';
import type { Marking } from '../../net/compile.ts';
import type { Edge, Graph } from './graph.ts';

export interface Component {
  /** The label of one of its nodes. All have the same ω places, and the same indicators. */
  readonly label: Marking;
  /**
   * The transitions of its shortest cycles. In a persistent net no two of these share a transition, and the
   * counter of every closed path is a sum of theirs.
   */
  readonly cycles: readonly (readonly number[])[];
}

/** The transitions of a shortest closed path that starts with this edge. */
function* cycleThrough(
  { edges }: Graph,
  component: readonly number[],
  source: number,
  first: Edge,
): Work<number[]> {
  const cameBy = new Map([[first.target, { from: -1, transition: first.transition }]]);
  let steps = 0;
  for (const node of cameBy.keys()) {
    if (cameBy.has(source)) break;
    if (++steps % 1024 === 0) yield;
    for (const { transition, target } of edges[node]) {
      if (component[target] === component[source] && !cameBy.has(target)) {
        cameBy.set(target, { from: node, transition });
      }
    }
  }
  const cycle: number[] = [];
  for (let step = cameBy.get(source); step; step = cameBy.get(step.from)) cycle.push(step.transition);
  return cycle.sort((a, b) => a - b);
}

export interface Decomposition {
  /** The transitions that label an edge inside some component. The others are bounded. */
  readonly unbounded: ReadonlySet<number>;
  /** Definition 5: the components that only bounded transitions leave. */
  readonly distinguished: readonly Component[];
}

export function* decompose(graph: Graph, indicatorOf: (transition: number) => number): Work<Decomposition> {
  const component = yield* strongComponents(graph.edges.map((edges) => edges.map(({ target }) => target)));
  const members = new Map<number, number[]>();
  const unbounded = new Set<number>();
  for (const [node, edges] of graph.edges.entries()) {
    if (!members.get(component[node])?.push(node)) members.set(component[node], [node]);
    for (const { transition, target } of edges) {
      if (graph.labels[target][indicatorOf(transition)] === Infinity) unbounded.add(transition);
    }
    if (node % 1024 === 1023) yield;
  }
  const distinguished: Component[] = [];
  for (const [own, nodes] of members) {
    const escapes = ({ transition, target }: Edge): boolean =>
      unbounded.has(transition) && component[target] !== own;
    if (nodes.some((node) => graph.edges[node].some(escapes))) continue;
    const cycles: number[][] = [];
    const onCycle = new Set<number>();
    for (const node of nodes) {
      for (const edge of graph.edges[node]) {
        if (component[edge.target] !== own || onCycle.has(edge.transition)) continue;
        const cycle = yield* cycleThrough(graph, component, node, edge);
        for (const transition of cycle) onCycle.add(transition);
        cycles.push(cycle);
      }
    }
    if (
      distinguished.push({ label: graph.labels[nodes[0]], cycles: cycles.sort((a, b) => a[0] - b[0]) }) %
        64 ===
      0
    )
      yield;
  }
  return { unbounded, distinguished };
}
