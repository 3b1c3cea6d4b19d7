/**
 * Mayr's Algorithm A (section 4): the coverability graph of a net with indicator places.
 *
 * One shortcut. When a loop brings a new ω, the nodes on that loop are not expanded further: going round it once
 * more leads to nodes that cover them, with the same counts of bounded transitions. They have an edge of an
 * unbounded transition to a node with more ω, so they lie in no distinguished component anyway.
 */
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { conflictAt } from '../../net/conflicts.ts';
import { fire, isEnabled } from '../../net/firing.ts';
import type { MemoryBudget } from '../strategy.ts';
import { loopStarts, visit, type Visit } from './lineage.ts';
import { Allowance, NotPersistent, Obstacle } from './obstacle.ts';

export interface Edge {
  readonly transition: number;
  readonly target: number;
}

/** Node 0 is the root. */
export interface Graph {
  readonly labels: readonly Marking[];
  readonly edges: readonly (readonly Edge[])[];
}

interface Frame {
  readonly node: number;
  readonly visit: Visit;
  /** The next transition to try. */
  next: number;
}

export function* reachabilityGraph(net: CompiledNet, memory: MemoryBudget): Work<Graph> {
  const tested = [
    ...new Set(net.transitions.flatMap(({ fewerThan }) => fewerThan.map(({ place }) => place))),
  ];
  const allowance = new Allowance(memory);
  const nodes = new Map<string, number>();
  const labels: Marking[] = [];
  const edges: Edge[][] = [];
  const stack: Frame[] = [];

  const nodeFor = (reached: Visit): number => {
    const key = reached.marking.join();
    const known = nodes.get(key);
    if (known !== undefined) return known;
    // Lemma 3: the net without its ω places is persistent too.
    if (conflictAt(net, reached.marking)) throw new NotPersistent();
    if (tested.some((place) => reached.marking[place] === Infinity)) {
      throw new Obstacle('an unbounded place has an inhibitor arc');
    }
    allowance.take(2 * reached.marking.length);
    nodes.set(key, labels.length);
    stack.push({ node: labels.length, visit: reached, next: 0 });
    edges.push([]);
    return labels.push(reached.marking) - 1;
  };

  try {
    nodeFor(visit(net.initial));
    for (let steps = 1; stack.length > 0;) {
      const top = stack[stack.length - 1];
      const transition = top.next++;
      if (transition >= net.transitions.length) stack.pop();
      else if (isEnabled(net.transitions[transition], top.visit.marking)) {
        const plain = visit(fire(net.transitions[transition], top.visit.marking), top.visit, transition);
        const label = [...plain.marking];
        let loopDepth = Infinity;
        for (const start of nodes.has(label.join()) ? [] : loopStarts(net, plain)) {
          label.forEach((count, place) => {
            if (start.marking[place] < count && count < Infinity)
              [label[place], loopDepth] = [Infinity, start.depth];
          });
        }
        while ((stack.at(-1)?.visit.depth ?? -1) >= loopDepth) stack.pop();
        edges[top.node].push({ transition, target: nodeFor(visit(label, top.visit, transition)) });
        if (steps++ % 16 === 0) yield { activity: 'building the graph', count: labels.length, unit: 'nodes' };
      }
    }
    return { labels, edges };
  } finally {
    allowance.release();
  }
}
