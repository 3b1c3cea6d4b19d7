/**
 * Seeded random walks. No one way of choosing suits every net, so each walk draws a style of its own: how much it
 * favours some transitions, rare ones, newly enabled ones or those that near the target, and whether it fires in bursts.
 */
import { holds, type Formula } from '../../math/formula.ts';
import { pick, seededRandom, type Random } from '../../math/random.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { foldRun } from '../../net/fold.ts';
import { repeated, type Run } from '../../net/run.ts';
import { Distance } from './distance.ts';
import { Walker } from './walker.ts';

interface Style {
  readonly length: number;
  /** How many enabled transitions compete for each step. */
  readonly candidates: number;
  readonly favour: number;
  readonly novelty: number;
  readonly recency: number;
  readonly guidance: number;
  readonly burstChance: number;
}

interface Step {
  readonly transition: number;
  readonly times: number;
}

const LONGEST_WALK = 2 ** 18;
const LONGEST_BURST = 2 ** 32;
const STEPS_TO_SHORTEN = 300_000;

/** Walks twice as long come half as often, so each length gets the same time. */
function drawStyle(walk: number, random: Random): Style {
  return {
    length: Math.min(32 * (walk & -walk), LONGEST_WALK),
    candidates: pick([1, 2, 4, 8, 16, 32], random),
    favour: pick([0, 0, 2, 8, 100], random),
    novelty: pick([0, 0, 2], random),
    recency: pick([0, 0, 0, 4], random),
    guidance: pick([0, 0.5, 1000, 1000], random),
    burstChance: pick([0, 0, 0, 0.1, 1], random),
  };
}

class Walks {
  private readonly walker: Walker;
  private readonly distance: Distance;
  private readonly random = seededRandom(1);
  private readonly favourites: Float64Array;
  private readonly firings: Float64Array;
  private steps = 0;

  constructor(
    net: CompiledNet,
    private readonly target: Formula,
  ) {
    [this.walker, this.distance] = [new Walker(net), new Distance(net, target)];
    [this.favourites, this.firings] = [0, 1].map(() => new Float64Array(net.transitions.length));
  }

  *search(): Work<Step[]> {
    for (let walk = 1; ; walk++) {
      const style = drawStyle(walk, this.random);
      const steps: Step[] = [];
      this.restart();
      this.firings.fill(0);
      if (style.favour > 0)
        this.favourites.forEach((_, transition) => (this.favourites[transition] = this.random()));
      while (
        !this.hasArrived() &&
        steps.length < style.length &&
        this.walker.count > 0 &&
        !this.walker.overflowed
      ) {
        const transition = this.choose(style);
        steps.push(
          this.take({
            transition,
            times: this.random() < style.burstChance ? this.burst(transition, style) : 1,
          }),
        );
        this.firings[transition]++;
        if (this.steps % 256 === 0) yield;
      }
      if (this.hasArrived()) return steps;
      yield { activity: 'random walks', count: this.steps, unit: 'steps' };
    }
  }

  /** Leaves out stretches of the walk, ever shorter ones, wherever the rest still arrives. */
  *shorten(walk: Step[]): Work<Step[]> {
    const last = this.steps + STEPS_TO_SHORTEN;
    for (let stretch = walk.length >> 1; stretch > 0; stretch >>= 1) {
      for (let start = 0; start < walk.length && this.steps < last;) {
        const shorter = this.follow([...walk.slice(0, start), ...walk.slice(start + stretch)]);
        if (shorter) walk = shorter;
        else start += stretch;
        yield;
      }
    }
    return walk;
  }

  /** Takes those of the steps that are enabled, up to the target. Undefined if they miss it. */
  private follow(steps: readonly Step[]): Step[] | undefined {
    const { walker } = this;
    const taken: Step[] = [];
    this.restart();
    for (const step of steps) {
      if (
        step.times === 1
          ? walker.isEnabled(step.transition)
          : step.times <= walker.mostFirings(step.transition)
      )
        taken.push(this.take(step));
      if (this.hasArrived()) return taken;
    }
    return undefined;
  }

  private restart(): void {
    this.walker.restart();
    this.distance.restart();
  }

  private take(step: Step): Step {
    this.walker.fire(step.transition, step.times);
    this.distance.fire(step.transition, step.times);
    this.steps++;
    return step;
  }

  private hasArrived(): boolean {
    return this.distance.value === 0 && !this.walker.overflowed && holds(this.target, this.walker.marking);
  }

  private choose({ candidates, favour, novelty, recency, guidance }: Style): number {
    const { walker, distance, random } = this;
    let [best, bestScore] = [0, -Infinity];
    for (let candidate = 0; candidate < Math.min(candidates, walker.count); candidate++) {
      const position = candidates >= walker.count ? candidate : Math.floor(random() * walker.count);
      const transition = walker.enabled[position];
      let score =
        random() +
        favour * this.favourites[transition] +
        novelty / (1 + this.firings[transition]) +
        (recency * position) / walker.count;
      if (guidance > 0) score += guidance * (Math.sign(distance.value - distance.after(transition, 1)) || 0);
      if (score > bestScore) [best, bestScore] = [transition, score];
    }
    return best;
  }

  /** As often as the transition can fire, or a part of that: the part that comes nearest, if the walk is guided. */
  private burst(transition: number, { guidance }: Style): number {
    const { distance, random } = this;
    const possible = this.walker.mostFirings(transition);
    const most =
      possible === Infinity ? Math.ceil(LONGEST_BURST ** (random() ** 4)) : Math.min(possible, LONGEST_BURST);
    const gain = guidance > 0 ? distance.value - distance.after(transition, 1) : 0;
    if (gain > 0) return Math.min(possible, LONGEST_BURST, Math.ceil(distance.value / gain));
    return random() < 0.5 ? most : Math.ceil((1 - random()) * most);
  }
}

function runOf(steps: readonly Step[]): Run {
  if (steps.every(({ times }) => times === 1)) return foldRun(steps.map(({ transition }) => transition));
  return steps.flatMap(({ transition, times }) => repeated([transition], times));
}

/** Goes on until a walk reaches the target, a formula over places. */
export function* walkTo(net: CompiledNet, target: Formula): Work<Run> {
  const walks = new Walks(net, target);
  return runOf(yield* walks.shorten(yield* walks.search()));
}
