/**
 * Saturation (Ciardo, Lüttgen and Siminiceanu 2001): a node is closed under the transitions that start at its level
 * as soon as it is made, after its children are closed under theirs. Local states are found on the way (Ciardo,
 * Marmorstein and Siminiceanu 2003). With a set to stay `within`, it is Zhao and Ciardo's constrained saturation.
 */
import { INTERSECTION, Memo, UNION, type Forest } from '../../evidence/check/diagram/forest.ts';
import type { Work } from '../../math/work.ts';
import type { Move, Relation, Transitions } from './relation.ts';

/** For `within`: no limit. */
export const ANYWHERE = -1;

/** One gain of a node that is being made: from `source` under state `from`, by the move and then the rest. */
export interface Gain {
  readonly from: number;
  readonly source: number;
  readonly move: Move | undefined;
  readonly rest: Relation | undefined;
  readonly to: number;
  /** The child under `to` afterwards. */
  readonly child: number;
  /** It fires a transition that starts at this level, as against finishing one from above. */
  readonly closing: boolean;
}

/** The node that is being made on one level. It outlasts a pause, so the work goes on where it stopped. */
class Draft {
  node = 0;
  relation = 0;
  within = 0;
  /** How many edges of `node` are done, and how many states of the queue. */
  edge = 0;
  head = 0;
  /** By state. */
  children = new Int32Array(4);
  queued = new Uint8Array(4);
  /** The first `count` are those that have a child. Arrays keep their length, since shortening one is slow. */
  states = new Int32Array(4);
  count = 0;
  isSorted = true;
  /** The states from `head` to `tail` wait to be fired from. */
  readonly queue: number[] = [];
  tail = 0;
  log: Gain[] | undefined;

  clear(): void {
    const { states, children, queued } = this;
    for (let at = 0; at < this.count; at++) children[states[at]] = queued[states[at]] = 0;
    this.node = this.edge = this.head = this.tail = this.count = 0;
    this.isSorted = true;
  }

  enter(state: number): void {
    if (this.count > 0 && this.states[this.count - 1] > state) this.isSorted = false;
    this.states[this.count++] = state;
  }

  makeRoom(state: number): void {
    const [children, states, queued] = [
      new Int32Array(2 * state),
      new Int32Array(2 * state),
      new Uint8Array(2 * state),
    ];
    children.set(this.children);
    states.set(this.states);
    queued.set(this.queued);
    [this.children, this.states, this.queued] = [children, states, queued];
  }
}

/** Its operations run inside `forest.run`, one at a time. For another at the same time, take a `twin`. */
export class Saturation {
  private readonly drafts: Draft[];

  constructor(
    private readonly forest: Forest,
    readonly transitions: Transitions,
    /** False for plain images, of one firing. */
    private readonly saturates = true,
    private readonly memo = new Memo(forest),
  ) {
    this.drafts = forest.levels.map(() => new Draft());
  }

  twin(): Saturation {
    return new Saturation(this.forest, this.transitions, this.saturates, this.memo);
  }

  /** With no relation: all that the node's markings lead to. With one: all that they lead to after a firing of it. */
  image(depth: number, node: number, relation: Relation | undefined, within: number): number {
    if (node <= 1 || within === 0) return relation ? 0 : node;
    const id = relation ? relation.id : 0;
    const known = this.memo.get(node, id, within);
    return known >= 0 ? known : this.memo.set(node, id, within, this.build(depth, node, relation, within));
  }

  /** How `image` came about, in order. For `ANYWHERE`. */
  *gainsOf(depth: number, node: number, relation: Relation | undefined): Work<Gain[]> {
    const draft = this.drafts[depth];
    const log: Gain[] = (draft.log = []);
    yield* this.forest.run(() => this.build(depth, node, relation, ANYWHERE));
    draft.log = undefined;
    return log;
  }

  private build(depth: number, node: number, relation: Relation | undefined, within: number): number {
    const { forest } = this;
    const draft = this.drafts[depth];
    const id = relation ? relation.id : 0;
    forest.spend();
    if (draft.node !== node || draft.relation !== id || draft.within !== within) {
      if (draft.node !== 0) draft.clear();
      draft.node = node;
      draft.relation = id;
      draft.within = within;
    }
    const starts = relation !== undefined && relation.depth === depth;
    const below = starts ? relation.below : relation;
    for (let at; (at = forest.starts[node] + 2 * draft.edge) < forest.starts[node + 1]; draft.edge++) {
      const state = forest.edges[at];
      const source = forest.edges[at + 1];
      if (starts) this.fire(depth, relation, state, source, false);
      if (starts && !below) continue;
      const gained = this.image(
        depth + 1,
        source,
        below,
        within < 0 ? within : forest.childOf(within, state),
      );
      this.add(draft, state, source, undefined, below, state, gained, false);
    }
    const own = this.saturates ? this.transitions.startingAt[depth] : undefined;
    for (; own && draft.head < draft.tail; draft.head++) {
      const state = draft.queue[draft.head];
      const source = draft.children[state];
      forest.spend();
      this.fire(depth, own, state, source, true);
      if (draft.children[state] === source) draft.queued[state] = 0;
      else draft.queue[draft.tail++] = state;
    }
    const { states, count, children } = draft;
    if (!draft.isSorted) sortRising(states, count);
    const base = forest.top;
    for (let at = 0; at < count; at++) forest.push(states[at], children[states[at]]);
    draft.clear();
    return forest.make(base);
  }

  private fire(depth: number, relation: Relation, state: number, source: number, closing: boolean): void {
    const { forest } = this;
    const draft = this.drafts[depth];
    for (const { move, ending, rest } of relation.branchesAt(state)) {
      const within = draft.within < 0 ? ANYWHERE : forest.childOf(draft.within, move.after(state));
      if (within === 0) continue;
      if (ending > 0) {
        const inside = within < 0 ? source : forest.combine(INTERSECTION, source, within);
        const gained =
          within < 0 || !this.saturates ? inside : this.image(depth + 1, inside, undefined, within);
        this.add(draft, state, source, move, undefined, move.after(state), gained, closing);
      }
      const gained = rest ? this.image(depth + 1, source, rest, within) : 0;
      // Only now is the state after the move known to occur.
      if (gained !== 0) this.add(draft, state, source, move, rest, move.after(state), gained, closing);
    }
  }

  private add(
    draft: Draft,
    from: number,
    source: number,
    move: Move | undefined,
    rest: Relation | undefined,
    to: number,
    gained: number,
    closing: boolean,
  ): void {
    if (to >= draft.children.length) draft.makeRoom(to);
    const before = draft.children[to];
    const child = this.forest.combine(UNION, before, gained);
    if (child === before) return;
    if (before === 0) draft.enter(to);
    draft.children[to] = child;
    draft.log?.push({ from, source, move, rest, to, child, closing });
    if (draft.queued[to] === 0) draft.queue[draft.tail++] = to;
    draft.queued[to] = 1;
  }
}

/** Most lists are short or nearly sorted, where the built-in sort spends more on its calls than on sorting. */
function sortRising(values: Int32Array, count: number): void {
  if (count > 32) return void values.subarray(0, count).sort();
  for (let next = 1; next < count; next++) {
    const value = values[next];
    let at = next;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}
