/** A finite picture of any net: each place is counted up to its cap, and from there on it holds "many". */
import { holds, type Formula } from '../../math/formula.ts';
import { atomsOf } from '../../math/rewrite.ts';
import { valueOf } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { isEnabled } from '../../net/firing.ts';
import type { Graph } from './graph.ts';

const LEVELS = [1, 2, 4, 16, 64];
const LARGEST_CAP = 1000;

/** Whether the condition may hold if the places that are `many` get any number of tokens more. */
export function mayHold(condition: Formula, marking: Marking, isMany: (place: number) => boolean): boolean {
  if ('parts' in condition)
    return condition.parts[condition.kind === 'and' ? 'every' : 'some']((part) =>
      mayHold(part, marking, isMany),
    );
  if (!('sum' in condition) || holds(condition, marking)) return true;
  const factors = condition.sum.filter(({ variable }) => isMany(variable)).map(({ factor }) => factor);
  if (condition.kind === 'mod') return factors.length > 0;
  const isOver = valueOf(condition.sum, marking) > condition.bound;
  return factors.some((factor) => factor < 0n === isOver);
}

/** Every run of the net is a path here. No guard looks past a cap, so a state enables just what its markings do. */
export class CounterGraph implements Graph {
  /** By state: its least marking. */
  readonly markings: Marking[] = [];
  private readonly states = new Map<string, number>();
  private readonly firsts = [0];
  private readonly edges: { transition: number; target: number }[] = [];

  constructor(
    readonly net: CompiledNet,
    readonly caps: Marking,
  ) {
    this.stateOf(net.initial.map((count, place) => Math.min(count, caps[place])));
  }

  /** False if it has more edges than this. */
  *build(mostEdges: number): Work<boolean> {
    for (const marking of this.markings) {
      for (const [transition, candidate] of this.net.transitions.entries()) {
        if (!isEnabled(candidate, marking)) continue;
        let successors = [marking];
        for (const { place, count } of candidate.effect) {
          const cap = this.caps[place];
          const least = Math.min(marking[place] + count, cap);
          const counts = Array.from(
            { length: marking[place] === cap ? cap - least + 1 : 1 },
            (_, more) => least + more,
          );
          if (this.edges.length + successors.length * counts.length > mostEdges) return false;
          successors = successors.flatMap((each) => counts.map((tokens) => each.with(place, tokens)));
        }
        for (const successor of successors) this.edges.push({ transition, target: this.stateOf(successor) });
      }
      if (this.firsts.push(this.edges.length) % 16 === 0) yield;
    }
    return true;
  }

  degree(state: number): number {
    return this.firsts[state + 1] - this.firsts[state];
  }

  firstEdge(state: number): number {
    return this.firsts[state];
  }

  transition(edge: number): number {
    return this.edges[edge].transition;
  }

  target(_state: number, edge: number): number {
    return this.edges[edge].target;
  }

  tester(condition: Formula): (state: number) => boolean {
    return (state) =>
      mayHold(condition, this.markings[state], (place) => this.markings[state][place] === this.caps[place]);
  }

  private stateOf(marking: Marking): number {
    const key = String(marking);
    if (!this.states.has(key)) this.states.set(key, this.markings.push(marking) - 1);
    return this.states.get(key) as number;
  }
}

/** Ever finer graphs, not yet built. Each counts as far as the guards and the conditions look. */
export function counterGraphs(net: CompiledNet, conditions: readonly Formula[]): CounterGraph[] {
  const looks = net.places.map(() => 0);
  for (const { atLeast, fewerThan } of net.transitions)
    for (const { place, count } of [...atLeast, ...fewerThan]) looks[place] = Math.max(looks[place], count);
  if (looks.some((count) => count > LARGEST_CAP)) return [];
  for (const atom of conditions.flatMap((condition) => atomsOf(condition))) {
    const bound = atom.kind === 'mod' ? Infinity : Math.abs(Number(atom.bound));
    if (bound <= LARGEST_CAP)
      for (const { variable } of atom.sum) looks[variable] = Math.max(looks[variable], bound);
  }
  return LEVELS.map(
    (level) =>
      new CounterGraph(
        net,
        looks.map((count) => count + level),
      ),
  );
}
