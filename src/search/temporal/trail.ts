/** What a walk remembers: its steps, and a hash of each marking with the automaton's state. No marking is stored. */
import type { Random } from '../../math/random.ts';
import type { CompiledNet } from '../../net/compile.ts';
import type { Move } from './automaton.ts';

/** Keys of 30 bits stay small integers, which a `Map` is quick with. A second hash tells collisions apart. */
const KEY = 2 ** 30 - 1;
const GAINING_LOOPS = 3;

export class Trail {
  private readonly transitions: number[] = [];
  private readonly moves: Move[] = [];
  /** By position. */
  private readonly keys: number[] = [];
  private readonly checks: number[] = [];
  /** By key: the first position. */
  private readonly firsts = new Map<number, number>();
  /** By until: the last position whose move did not put it off. */
  private readonly lastKept: Int32Array;
  /** Both hashes are linear in the marking, so a transition adds a constant to each. */
  private readonly changes: Int32Array[];
  private readonly hashes = new Int32Array(2);
  private readonly gain: Float64Array;

  constructor(
    private readonly net: CompiledNet,
    private readonly untils: number,
    random: Random,
  ) {
    this.lastKept = new Int32Array(32 - Math.clz32(untils));
    this.gain = new Float64Array(net.places.length);
    this.changes = [0, 1].map(() => {
      const weights = net.places.map(() => ((random() * 2 ** 16) << 16) | (random() * 2 ** 16));
      return Int32Array.from(net.transitions, ({ effect }) =>
        effect.reduce((total, { place, count }) => (total + Math.imul(weights[place], count)) | 0, 0),
      );
    });
  }

  get length(): number {
    return this.transitions.length;
  }

  restart(): void {
    this.transitions.length = this.moves.length = this.keys.length = this.checks.length = 0;
    this.firsts.clear();
    this.lastKept.fill(-1);
    this.hashes.fill(0);
    this.arrive(0);
  }

  add(transition: number, move: Move): void {
    const { lastKept, hashes, changes } = this;
    for (let until = 0; until < lastKept.length; until++)
      if ((move.pending & (1 << until)) === 0) lastKept[until] = this.length;
    this.transitions.push(transition);
    this.moves.push(move);
    hashes[0] += changes[0][transition];
    hashes[1] += changes[1][transition];
    this.arrive(move.target);
  }

  /** The position from which the walk has closed an accepting loop, or -1. */
  acceptingLoop(): number {
    const start = this.firstLike(this.length);
    return start < this.length && this.lastKept.every((position) => position >= start) ? start : -1;
  }

  /** A few positions from which the steps up to `end` are accepting, lose no token and gain some. The latest first. */
  gainingLoops(end: number): number[] {
    const gain = this.gain.fill(0);
    const starts: number[] = [];
    let [losing, total, pending] = [0, 0, this.untils];
    for (let start = end - 1; start >= 0 && starts.length < GAINING_LOOPS; start--) {
      for (const { place, count } of this.net.transitions[this.transitions[start]].effect) {
        losing += Number(gain[place] + count < 0) - Number(gain[place] < 0);
        gain[place] += count;
        total += count;
      }
      pending &= this.moves[start].pending;
      const closes = (this.moves[start - 1]?.target ?? 0) === this.moves[end - 1].target;
      if (losing === 0 && total > 0 && pending === 0 && closes) starts.push(start);
    }
    return starts;
  }

  between(start: number, end: number): number[] {
    return this.transitions.slice(start, end);
  }

  /** The steps up to a position, without the loops among them. */
  runTo(end: number): number[] {
    const run: number[] = [];
    for (let at = this.firstLike(end); at > 0; at = this.firstLike(at - 1))
      run.push(this.transitions[at - 1]);
    return run.reverse();
  }

  private firstLike(position: number): number {
    const first = this.firsts.get(this.keys[position]) as number;
    return this.checks[first] === this.checks[position] ? first : position;
  }

  private arrive(state: number): void {
    const key = (this.hashes[0] + Math.imul(state, 0x9e3779b1)) & KEY;
    if (!this.firsts.has(key)) this.firsts.set(key, this.keys.length);
    this.keys.push(key);
    this.checks.push((this.hashes[1] + Math.imul(state, 0x85ebca6b)) & KEY);
  }
}
