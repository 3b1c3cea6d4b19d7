/**
 * Strong stubborn sets (Valmari): transitions outside the set can neither enable a member nor disable one, nor be
 * disabled by one. Firing only the enabled members keeps what can still happen, if no transition is put off for ever.
 */
import type { CompiledNet } from '../../net/compile.ts';
import { isEnabled } from '../../net/firing.ts';

/** The lists of transitions that each place has. */
const [RAISE, LOWER, NEED, LIMIT] = [0, 1, 2, 3];

export class StrongStubbornSets {
  private readonly net: CompiledNet;
  /** At 4 · place + kind. */
  private readonly lists: number[][];
  /** By transition: the lists of those that it disables or is disabled by. */
  private readonly rivals: number[][];
  private readonly listSeen: Float64Array;
  private readonly seen: Float64Array;
  private readonly enabled: Uint8Array;
  private round = 0;

  constructor(net: CompiledNet) {
    this.net = net;
    this.lists = Array.from({ length: 4 * net.places.length }, () => []);
    this.rivals = net.transitions.map(({ atLeast, fewerThan, effect }, transition) => {
      const rivals: number[] = [];
      const enter = (place: number, own: number, rival: number): void => {
        this.lists[4 * place + own].push(transition);
        rivals.push(4 * place + rival);
      };
      for (const { place } of atLeast) enter(place, NEED, LOWER);
      for (const { place } of fewerThan) enter(place, LIMIT, RAISE);
      for (const { place, count } of effect)
        enter(place, count > 0 ? RAISE : LOWER, count > 0 ? LIMIT : NEED);
      return rivals;
    });
    this.listSeen = new Float64Array(this.lists.length);
    this.seen = new Float64Array(net.transitions.length);
    this.enabled = new Uint8Array(net.transitions.length);
  }

  enabledAt(marking: ArrayLike<number>): number[] {
    const found: number[] = [];
    const { transitions } = this.net;
    for (let transition = 0; transition < transitions.length; transition++)
      if (isEnabled(transitions[transition], marking)) found.push(transition);
    return found;
  }

  /** The enabled members of a small stubborn set. */
  choose(marking: ArrayLike<number>, enabled: readonly number[]): readonly number[] {
    for (const transition of enabled) this.enabled[transition] = 1;
    let best = enabled;
    for (let at = 0; at < enabled.length && best.length > 1; at++)
      best = this.closure(marking, enabled[at], best.length) ?? best;
    for (const transition of enabled) this.enabled[transition] = 0;
    return best;
  }

  /** Undefined if it is no smaller than the limit, or takes in an earlier seed and so is unlikely to be. */
  private closure(marking: ArrayLike<number>, seed: number, limit: number): number[] | undefined {
    const { lists, listSeen, seen, enabled } = this;
    const round = ++this.round;
    const [members, disabled] = [[seed], [] as number[]];
    seen[seed] = round;
    const include = (list: number): boolean => {
      if (listSeen[list] === round) return true;
      listSeen[list] = round;
      for (const transition of lists[list]) {
        if (seen[transition] === round) continue;
        seen[transition] = round;
        if (!enabled[transition]) disabled.push(transition);
        else if (transition < seed || members.push(transition) >= limit) return false;
      }
      return true;
    };
    for (let done = 0; done < members.length || disabled.length > 0;) {
      if (done < members.length) {
        if (!this.rivals[members[done++]].every(include)) return undefined;
      } else if (!include(this.enablers(marking, disabled.pop() as number))) return undefined;
    }
    return members;
  }

  /** A list of which one must fire before the transition can: the one that seems to add least. */
  private enablers(marking: ArrayLike<number>, transition: number): number {
    const { atLeast, fewerThan } = this.net.transitions[transition];
    let [best, lowest] = [0, Infinity];
    for (let at = 0; at < atLeast.length + fewerThan.length; at++) {
      const needs = at < atLeast.length;
      const { place, count } = needs ? atLeast[at] : fewerThan[at - atLeast.length];
      if (marking[place] < count !== needs) continue;
      const list = 4 * place + (needs ? RAISE : LOWER);
      if (this.listSeen[list] === this.round) return list;
      let cost = 0;
      for (const other of this.lists[list])
        if (this.seen[other] !== this.round) cost += this.enabled[other] ? 100 : 1;
      if (cost < lowest) [best, lowest] = [list, cost];
    }
    return best;
  }
}
