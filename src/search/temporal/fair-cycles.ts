/**
 * A part of the product, listed breadth first, and its fair accepting cycles. Strong fairness is a Streett condition:
 * a component that enables a transition and never fires it loses the nodes that enable it, and is taken apart again.
 */
import { strongComponents } from '../../math/components.ts';
import type { Work } from '../../math/work.ts';
import type { Fairness } from '../../question/temporal.ts';
import { claim } from './column.ts';
import { firingsPerPause } from './graph.ts';
import type { Product } from './product.ts';

const BYTES_PER_EDGE = 200;

/** `from` and `to` are positions in the listing. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly transition: number;
  readonly pending: number;
}

export class Listing {
  /** By position: the product's node, and the edge by which it was met first. */
  readonly nodes = [0];
  readonly parents: (Edge | undefined)[] = [undefined];
  readonly edges: Edge[] = [];
  private readonly positions = new Map([[0, 0]]);
  private expanded = 0;

  /** With `admits`, it keeps to nodes that the product has met, and among those to the admitted ones. */
  constructor(
    readonly product: Product,
    private readonly admits?: (node: number) => boolean,
  ) {}

  get isComplete(): boolean {
    return this.expanded === this.nodes.length;
  }

  *grow(edges: number): Work<void> {
    const { product, nodes, positions, admits } = this;
    const pause = firingsPerPause(product.graph.net);
    for (let turns = 1; !this.isComplete && this.edges.length < edges; this.expanded++) {
      const [from, before] = [this.expanded, this.edges.length];
      const marking = product.markings.get(nodes[from]);
      for (let step = 0, steps = product.steps(nodes[from]); step < steps; step++) {
        const transition = product.transition(marking, step);
        for (const { target, pending } of product.moves(nodes[from], transition)) {
          const node = product[admits ? 'find' : 'node'](product.target(marking, step), target);
          if (node < 0 || (admits && !admits(node))) continue;
          const edge = { from, to: positions.get(node) ?? nodes.length, transition, pending };
          this.edges.push(edge);
          if (edge.to < nodes.length) continue;
          positions.set(node, nodes.push(node) - 1);
          this.parents.push(edge);
        }
        if (turns++ % pause === 0)
          yield { activity: 'searching the product', count: nodes.length, unit: 'states' };
      }
      claim(product.memory, BYTES_PER_EDGE * (this.edges.length - before));
    }
  }

  /** For an expanded position of a graph that is not reduced. */
  enabledAt(position: number): number[] {
    const { graph, markings } = this.product;
    const marking = markings.get(this.nodes[position]);
    return Array.from({ length: graph.degree(marking) }, (_, step) =>
      graph.transition(graph.firstEdge(marking) + step),
    );
  }

  stepsTo(position: number): number[] {
    const steps: number[] = [];
    for (let edge = this.parents[position]; edge; edge = this.parents[edge.from]) steps.push(edge.transition);
    return steps.reverse();
  }
}

/** The edges inside each strongly connected component that has any. */
function* cyclesAmong(edges: readonly Edge[]): Work<Edge[][]> {
  const numbers = new Map<number, number>();
  const successors: number[][] = [];
  for (const [at, { from }] of edges.entries()) {
    if (!numbers.has(from)) numbers.set(from, successors.push([]) - 1);
    if (at % 8192 === 8191) yield;
  }
  for (const [at, { from, to }] of edges.entries()) {
    if (numbers.has(to)) successors[numbers.get(from) as number].push(numbers.get(to) as number);
    if (at % 8192 === 8191) yield;
  }
  const component = yield* strongComponents(successors);
  const inside = new Map<number, Edge[]>();
  for (const [at, edge] of edges.entries()) {
    const [source, target] = [
      component[numbers.get(edge.from) as number],
      component[numbers.get(edge.to) ?? -1],
    ];
    if (source === target && !inside.get(source)?.push(edge)) inside.set(source, [edge]);
    if (at % 8192 === 8191) yield;
  }
  return [...inside.values()];
}

/**
 * The sets of edges in which a run can stay for ever, take each again and again, and be accepting and fair.
 * `exhausts` names those of some transitions that cannot go on for ever while only these fire.
 */
export function* fairComponents(
  listing: Listing,
  { weak, strong }: Fairness,
  exhausts?: (transitions: ReadonlySet<number>) => Work<ReadonlySet<number>>,
): Work<Edge[][]> {
  const [fair, open]: Edge[][][] = [[], yield* cyclesAmong(listing.edges)];
  for (const edges of open) {
    if (edges.reduce((always, { pending }) => always & pending, -1) !== 0) continue;
    const fired = new Set(edges.map(({ transition }) => transition));
    let waiting = weak.filter((transition) => !fired.has(transition));
    const starved = new Set(strong.filter((transition) => !fired.has(transition)));
    const barred = new Set<number>();
    for (const position of waiting.length + starved.size > 0 ? new Set(edges.map(({ from }) => from)) : []) {
      const enabled = new Set(listing.enabledAt(position));
      waiting = waiting.filter((transition) => enabled.has(transition));
      for (const transition of enabled) if (starved.has(transition)) barred.add(position);
      if (position % 64 === 0) yield;
    }
    if (waiting.length > 0) continue;
    const finite = exhausts && barred.size === 0 ? yield* exhausts(fired) : undefined;
    const kept = edges.filter(({ from, transition }) => !barred.has(from) && !finite?.has(transition));
    if (kept.length === edges.length) fair.push(edges);
    else for (const smaller of yield* cyclesAmong(kept)) open.push(smaller);
  }
  return fair;
}
