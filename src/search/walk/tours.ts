/** Seeded random walks with no target. They fire new transitions first, and each draws a style of its own. */
import { pick, seededRandom } from '../../math/random.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { InputError } from '../../net/input-error.ts';
import { Walker } from './walker.ts';

const STEPS_PER_PAUSE = 1024;

export interface Tour {
  readonly run: readonly number[];
  readonly end: Marking;
}

export class Tours {
  /** By transition, over all tours. */
  readonly firings: Float64Array;
  readonly random = seededRandom(1);
  private readonly walker: Walker;
  private steps = 0;

  constructor(net: CompiledNet) {
    this.walker = new Walker(net);
    this.firings = new Float64Array(net.transitions.length);
  }

  /** Picks the best of a few enabled transitions: by a bias, by being rare, or by being newly enabled. */
  private drawChooser(): () => number {
    const { walker, firings, random } = this;
    const candidates = pick([1, 2, 4, 16, 64], random);
    const [favour, rarity, recency] = [
      [0, 0, 2, 100],
      [0, 0.3, 3],
      [0, 0, 4],
    ].map((weights) => pick(weights, random));
    const bias = firings.map(() => favour * random());
    return () => {
      let [best, bestScore] = [0, -Infinity];
      for (let candidate = 0; candidate < Math.min(candidates, walker.count); candidate++) {
        const position = candidates >= walker.count ? candidate : Math.floor(random() * walker.count);
        const transition = walker.enabled[position];
        if (firings[transition] === 0) return transition;
        const score =
          random() +
          bias[transition] -
          rarity * Math.log(firings[transition]) +
          (recency * position) / walker.count;
        if (score > bestScore) [best, bestScore] = [transition, score];
      }
      return best;
    };
  }

  /** Follows a run from the initial marking, and goes on for this many steps, or to a deadlock. */
  *next(steps: number, prefix: readonly number[] = []): Work<Tour> {
    const { walker } = this;
    const choose = this.drawChooser();
    const run: number[] = [];
    walker.restart();
    while (run.length < prefix.length + steps && walker.count > 0) {
      const transition = run.length < prefix.length ? prefix[run.length] : choose();
      walker.fire(transition, 1);
      if (walker.overflowed) throw new InputError('a walk reached more tokens than can be counted exactly');
      run.push(transition);
      this.firings[transition]++;
      if (++this.steps % STEPS_PER_PAUSE === 0) yield;
    }
    yield { activity: 'random walks', count: this.steps, unit: 'steps' };
    return { run, end: Array.from(walker.marking) };
  }
}

/** Tours twice as long come half as often, so each length gets the same time. */
export function* tourLengths(unit: number, longest: number): Generator<number, never> {
  for (let tour = 1; ; tour++) yield Math.min(unit * (tour & -tour), Math.max(unit, longest));
}
