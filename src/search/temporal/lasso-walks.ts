/** Random walks of the net and an automaton together, until they close a loop, gain tokens in one, or end in a deadlock. */
import { pick, seededRandom } from '../../math/random.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { compilePredicate } from '../predicate.ts';
import { Walker } from '../walk/walker.ts';
import type { Automaton, Move } from './automaton.ts';
import { STUTTER } from './product.ts';
import { lengthOf, type Steps } from './short-lasso.ts';
import { Trail } from './trail.ts';
import { visibleTo } from './visible.ts';

interface Style {
  readonly length: number;
  /** How many enabled transitions compete for a step, and how much their rank in this walk counts against chance. */
  readonly candidates: number;
  readonly favour: number;
  readonly seed: number;
  /** The chance of taking the move that puts off least. */
  readonly haste: number;
}

const LONGEST_WALK = 2 ** 20;
const TRIES = 12;
/** Each step of these first walks is tried as the end of a gaining loop; of the later ones, only the last. */
const THOROUGH = { walks: 200, length: 64 };

export class LassoWalks {
  steps = 0;
  private readonly walker: Walker;
  private readonly random = seededRandom(1);
  private readonly tests: (() => boolean)[];
  private readonly visible: Uint8Array;
  private readonly trail: Trail;
  private walks = 0;
  private letter = 0;
  /** Steps of the lassos that were offered. Checking them must not take longer than walking. */
  private offered = 0;

  /** `confirms` has the last word on a lasso. Unless it `stutters`, only infinite runs count. */
  constructor(
    private readonly net: CompiledNet,
    private readonly automaton: Automaton,
    private readonly stutters: boolean,
    private readonly confirms: (lasso: Steps) => Work<boolean>,
  ) {
    const { marking } = (this.walker = new Walker(net));
    this.tests = automaton.conditions.map((condition) =>
      compilePredicate(condition, (place) => marking[place]),
    );
    this.visible = visibleTo(net, automaton.conditions);
    this.trail = new Trail(net, automaton.untils, this.random);
  }

  /** One walk. With `stopsWhenBroken`, it gives the run as soon as nothing that follows can matter. */
  *walk(stopsWhenBroken: boolean): Work<Steps | { run: number[] } | undefined> {
    const { walker, automaton, trail } = this;
    const style = this.drawStyle();
    walker.restart();
    trail.restart();
    this.letter = automaton.letter(this.tests, 0);
    let state = 0;
    while (trail.length < style.length && walker.count > 0 && !walker.overflowed) {
      if (stopsWhenBroken && automaton.isDone(state)) return { run: trail.runTo(trail.length) };
      const move = this.step(state, style);
      if (!move) break;
      const start = trail.acceptingLoop();
      const lasso = start >= 0 ? yield* this.offer(start, trail.length) : undefined;
      if (lasso) return lasso;
      state = move.target;
      if (++this.steps % 256 === 0) yield;
    }
    if (walker.overflowed) return undefined;
    if (walker.count === 0 && this.stutters && this.acceptsDeadlock(state, new Map()))
      return { prefix: trail.runTo(trail.length), loop: [] };
    const isThorough = this.walks <= THOROUGH.walks && trail.length <= THOROUGH.length;
    for (let end = isThorough ? 1 : trail.length; end <= trail.length; end++) {
      for (const start of trail.gainingLoops(end)) {
        const lasso = yield* this.offer(start, end);
        if (lasso) return lasso;
      }
    }
    return undefined;
  }

  private *offer(start: number, end: number): Work<Steps | undefined> {
    if (this.offered > this.steps / 4 + 20_000) return undefined;
    const lasso = { prefix: this.trail.runTo(start), loop: this.trail.between(start, end) };
    this.offered += end + lengthOf(lasso) + this.net.places.length;
    return (yield* this.confirms(lasso)) ? lasso : undefined;
  }

  /** Walks twice as long come half as often. None is much shorter than a restart takes. */
  private drawStyle(): Style {
    const { random, net } = this;
    const walk = ++this.walks;
    return {
      length: Math.min(Math.max(32, net.transitions.length >> 3) * (walk & -walk), LONGEST_WALK),
      candidates: pick([1, 2, 4, 16, 64], random),
      favour: pick([0, 2, 1000, 1000], random),
      seed: Math.floor(random() * 2 ** 24) * 2 + 0x5bd1e995,
      haste: pick([1, 1, 0.5, 0.1, 0.01], random),
    };
  }

  private choose({ candidates, favour, seed }: Style): number {
    const { walker, random } = this;
    let [best, bestScore] = [0, -1];
    for (let candidate = Math.min(candidates, walker.count); candidate-- > 0;) {
      const transition =
        walker.enabled[candidates >= walker.count ? candidate : Math.floor(random() * walker.count)];
      const mixed = Math.imul(transition + 1, seed);
      const rank = (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 8) / 2 ** 24;
      const score = favour * rank + (favour > 100 ? 0 : random());
      if (score > bestScore) [best, bestScore] = [transition, score];
    }
    return best;
  }

  /** Takes a step after which the automaton is not stuck, if one of a few tries gives one. */
  private step(state: number, style: Style): Move | undefined {
    const { walker, automaton, random, letter } = this;
    const first = Math.floor(random() * walker.count);
    for (let tries = 0; tries <= Math.min(TRIES, walker.count); tries++) {
      const transition = tries === 0 ? this.choose(style) : walker.enabled[(first + tries) % walker.count];
      const moves = automaton.moves(state, letter, transition);
      if (moves.length === 0) continue;
      walker.fire(transition, 1);
      if (walker.overflowed) return undefined;
      const next = this.visible[transition] ? automaton.letter(this.tests, 0) : letter;
      const offset =
        moves.length === 1 || random() < style.haste ? 0 : 1 + Math.floor(random() * (moves.length - 1));
      for (let at = 0; at < moves.length; at++) {
        const move = moves[(offset + at) % moves.length];
        if (automaton.named.length === 0 && automaton.moves(move.target, next, STUTTER).length === 0)
          continue;
        this.letter = next;
        this.trail.add(transition, move);
        return move;
      }
      walker.fire(transition, -1);
    }
    return undefined;
  }

  /** Where nothing changes, an until that holds need never be put off. `known` has true for the states on the way. */
  private acceptsDeadlock(state: number, known: Map<number, boolean>): boolean {
    if (!known.has(state)) {
      known.set(state, true);
      const moves = this.automaton.moves(state, this.letter, STUTTER);
      known.set(
        state,
        moves.some(({ target, pending }) => pending === 0 && this.acceptsDeadlock(target, known)),
      );
    }
    return known.get(state) as boolean;
  }
}
