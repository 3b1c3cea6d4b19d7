/**
 * A restricted priority multipushdown automaton as an expression: a construction for Theorem 7.1.
 *
 * Stacks are removed from the lowest up. Between its first push and its last pop of a 1, a stack makes one turn, so
 * the pushes and pops match like brackets. A subnet walks inwards from both ends at once. Each of its edges holds
 * the stretch that builds one block of 0s and the stretch that takes it down again, and its places are two copies
 * of the higher counters: one going forwards from the first push, and one going backwards from the last pop.
 */
import type { Affine } from '../../../math/rewrite.ts';
import type { Work } from '../../../math/work.ts';
import { Draft } from '../expression/draft.ts';
import type { Trace } from '../expression/firing.ts';
import { constant } from '../expression/forms.ts';
import type { Edge, Relation, Subnet } from '../expression/relation.ts';
import { demandRoom } from '../procedure/limits.ts';
import type { Arrow, Control } from './control.ts';

/** Labels that mark one turn, and within it each stretch that is met in reverse order. */
const [TURN, END_TURN, LATER, END_LATER] = [-2, -3, -4, -5];

/** Edges between numbered nodes. A call gets only those that lie on a path between its ends. */
class Graph {
  private readonly parts = new Map<string, { net: Subnet; nodes: number[] } | undefined>();
  private readonly reached = new Map<string, Set<number>>();

  constructor(
    readonly places: number,
    readonly edges: readonly Edge[],
  ) {
    demandRoom('alternatives', edges.length, 'the automaton has too many ways to match its pushes and pops');
  }

  leads(from: number, to: number): boolean {
    return this.closure(from, 'from', 'to').has(to);
  }

  call(draft: Draft, from: number, input: readonly Affine[], to: number, output: readonly Affine[]): Draft {
    const key = `${from} ${to}`;
    let part = this.parts.get(key);
    if (!part) {
      const [later, earlier] = [this.closure(from, 'from', 'to'), this.closure(to, 'to', 'from')];
      const used = this.edges.filter((edge) => later.has(edge.from) && earlier.has(edge.to));
      const nodes = [...new Set([from, to, ...used.map((edge) => edge.to)])];
      const edges = used.map((edge) => ({
        ...edge,
        from: nodes.indexOf(edge.from),
        to: nodes.indexOf(edge.to),
      }));
      this.parts.set(key, (part = { net: { places: this.places, states: nodes.length, edges }, nodes }));
    }
    const { net, nodes } = part;
    // One edge needs no closure around it, and so no normal form.
    if (net.edges.length === 1 && from !== to) return draft.fire(net.edges[0].step, input, output);
    return draft.call(net, [0, input], [nodes.indexOf(to), output]);
  }

  private closure(node: number, near: 'from' | 'to', far: 'from' | 'to'): Set<number> {
    const key = near + node;
    if (!this.reached.has(key)) {
      const nodes = new Set([node]);
      for (const known of nodes)
        for (const edge of this.edges) if (edge[near] === known) nodes.add(edge[far]);
      this.reached.set(key, nodes);
    }
    return this.reached.get(key) as Set<number>;
  }
}

function edgesFor(from: number, to: number, steps: readonly Relation[]): Edge[] {
  return steps.map((step) => ({ from, to, step }));
}

/** The turns of one stack, given the runs that leave its 1s alone. Those have its counters as their first places. */
class Turns {
  private readonly higher: number;
  private readonly pushes: Arrow[];
  private readonly pops: Arrow[];

  constructor(
    private readonly control: Control,
    private readonly stack: number,
    private readonly flat: Graph,
  ) {
    this.higher = flat.places - control.width;
    [this.pushes, this.pops] = ['push', 'pop'].map((kind) =>
      control.arrows.filter((arrow) => arrow.kind === kind && 'stack' in arrow && arrow.stack === stack),
    );
  }

  *edges(): Work<Edge[]> {
    const edges: Edge[] = [];
    for (const first of this.pushes.filter(({ from }) => !this.hasOnes(from))) {
      for (const last of this.pops.filter(({ to }) => !this.hasOnes(to))) {
        const { pairs, graph } = yield* this.walkInwards(first.to, last.from);
        for (const [pair, [left, right]] of pairs.entries()) {
          if (!this.flat.leads(left, right)) continue;
          const draft = new Draft().write([...first.labels, TURN]);
          const [start, end, innerStart, innerEnd] = [0, 1, 2, 3].map(() => draft.marking(this.higher));
          graph.call(draft, 0, [...start, ...end], pair, [...innerStart, ...innerEnd]);
          this.stretch(draft, [left, constant(0), innerStart], [right, constant(0), innerEnd]);
          const bottom = draft.write([END_TURN, ...last.labels]).marking(this.control.width);
          edges.push(
            ...edgesFor(first.from, last.to, draft.finish([...bottom, ...start, ...bottom, ...end])),
          );
        }
      }
    }
    return edges;
  }

  private hasOnes(node: number): boolean {
    return this.control.modes[node][this.stack].hasOnes;
  }

  /** A run between two 1s. Each end is a node, the size of the top block, and the higher counters. */
  private stretch(draft: Draft, ...ends: [node: number, block: Affine, higher: readonly Affine[]][]): void {
    const [input, output] = ends.map(([node, block, higher]) => {
      const own = Array.from({ length: this.control.width }, () => constant(0));
      return [...own.with(this.control.modes[node][this.stack].spare, block), ...higher];
    });
    this.flat.call(draft, ends[0][0], input, ends[1][0], output);
  }

  /** A pair is the node after a push and the node before the pop that matches it. */
  private *walkInwards(outerLeft: number, outerRight: number): Work<{ pairs: number[][]; graph: Graph }> {
    const pairs = [[outerLeft, outerRight]];
    const edges: Edge[] = [];
    for (const [from, [left, right]] of pairs.entries()) {
      for (const push of this.pushes.filter((arrow) => this.flat.leads(left, arrow.from))) {
        for (const pop of this.pops.filter((arrow) => this.flat.leads(arrow.to, right))) {
          let to = pairs.findIndex((pair) => pair[0] === push.to && pair[1] === pop.from);
          if (to < 0) to = pairs.push([push.to, pop.from]) - 1;
          const draft = new Draft();
          const [start, end, innerStart, innerEnd] = [0, 1, 2, 3].map(() => draft.marking(this.higher));
          const block = draft.fresh();
          this.stretch(draft, [left, constant(0), start], [push.from, block, innerStart]);
          draft.write([...push.labels, LATER, ...pop.labels]);
          this.stretch(draft, [pop.to, block, innerEnd], [right, constant(0), end]);
          edges.push(
            ...edgesFor(
              from,
              to,
              draft.write([END_LATER]).finish([...start, ...end, ...innerStart, ...innerEnd]),
            ),
          );
          yield;
        }
      }
    }
    return { pairs, graph: new Graph(2 * this.higher, edges) };
  }
}

function elementary(arrow: Arrow, places: number): Edge {
  const counts = (counters: readonly number[]): number[] =>
    Array.from({ length: places }, (_, place) => Number(counters.includes(place)));
  const [pre, post] =
    arrow.kind === 'plain' ? [arrow.takes, arrow.gives].map(counts) : [counts([]), counts([])];
  return { from: arrow.from, to: arrow.to, step: { kind: 'elementary', pre, post, script: arrow.labels } };
}

/** The runs that start and end with this stack empty too, between the arrows that need it so. */
function* withoutStack(control: Control, stack: number, flat: Graph): Work<Graph> {
  const turning = new Graph(flat.places, [
    ...flat.edges,
    ...(yield* new Turns(control, stack, flat).edges()),
  ]);
  const places = flat.places - control.width;
  const needEmpty = control.arrows.filter(
    (arrow) => arrow.kind !== 'plain' && arrow.stack >= (arrow.kind === 'empty' ? stack : stack + 1),
  );
  const tests = needEmpty.filter((arrow) => arrow.kind === 'empty' && arrow.stack === stack);
  const edges = tests.map((arrow) => elementary(arrow, places));
  const empty = Array.from({ length: control.width }, () => constant(0));
  for (const from of new Set([0, ...needEmpty.map((arrow) => arrow.to)])) {
    for (const to of new Set([1, ...needEmpty.map((arrow) => arrow.from)])) {
      if (!turning.leads(from, to)) continue;
      const draft = new Draft();
      const [input, output] = [draft.marking(places), draft.marking(places)];
      turning.call(draft, from, [...empty, ...input], to, [...empty, ...output]);
      edges.push(...edgesFor(from, to, draft.finish([...input, ...output])));
      yield;
    }
  }
  return new Graph(places, edges);
}

/** Empty exactly when the control has no run from its start to its end. Read its traces with `inOrder`. */
export function* translateControl(control: Control): Work<Relation[]> {
  const places = control.stacks * control.width;
  const plain = control.arrows.filter(({ kind }) => kind === 'plain');
  let graph = new Graph(
    places,
    plain.map((arrow) => elementary(arrow, places)),
  );
  for (let stack = 0; stack < control.stacks; stack++) graph = yield* withoutStack(control, stack, graph);
  return graph.call(new Draft(), 0, [], 1, []).finish([]);
}

function untangle(trace: Trace): { now: Trace; later: Trace } {
  const frames: { now: Trace[number][]; later: Trace }[] = [{ now: [], later: [] }];
  for (const item of trace) {
    const top = frames[frames.length - 1];
    if (typeof item === 'object') {
      const { now, later } = untangle(item.trace);
      top.now.push({ ...item, trace: now });
      if (later.length > 0) top.later = [{ ...item, trace: later }, ...top.later];
    } else if (item === TURN || item === LATER) frames.push({ now: [], later: [] });
    else if (item === END_TURN || item === END_LATER) {
      frames.pop();
      const outer = frames[frames.length - 1];
      if (item === END_TURN) outer.now = [...outer.now, ...top.now, ...top.later];
      else outer.later = [...top.now, ...outer.later];
    } else top.now.push(item);
  }
  return frames[0];
}

/** The labels in the order in which the automaton meets them. */
export function inOrder(trace: Trace): Trace {
  return untangle(trace).now;
}
