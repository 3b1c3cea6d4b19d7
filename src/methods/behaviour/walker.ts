/** Seeded random walks. A step rechecks only the transitions next to the places that it changes. */
import { uniformFloat32 } from 'pure-rand/distribution/uniformFloat32';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { isEnabled } from '../../net/firing.ts';
import { exactCount } from '../../net/limits.ts';

const STEPS_PER_PAUSE = 512;

export interface Walk {
  readonly run: readonly number[];
  readonly end: Marking;
}

export class Walker {
  /** By transition, over all walks. One that has never fired goes first. */
  readonly firings: number[];
  private readonly net: CompiledNet;
  private readonly neighbours: number[][];
  private readonly generator = xoroshiro128plus(1);
  private walks = 0;

  constructor(net: CompiledNet) {
    this.net = net;
    this.firings = net.transitions.map(() => 0);
    this.neighbours = net.places.map(() => []);
    net.transitions.forEach(({ atLeast, fewerThan }, transition) => {
      for (const { place } of [...atLeast, ...fewerThan]) this.neighbours[place].push(transition);
    });
  }

  random(): number {
    return uniformFloat32(this.generator);
  }

  /** Walks take turns: rare transitions first, all alike, or by a bias that pushes the net to its extremes. */
  private nextWeighing(): (transition: number) => number {
    const kind = this.walks++ % 3;
    if (kind === 0) return (transition) => 1 / this.firings[transition];
    if (kind === 1) return () => 1;
    const bias = this.firings.map(() => 1000 ** this.random());
    return (transition) => bias[transition];
  }

  private pick(enabled: ReadonlySet<number>, weigh: (transition: number) => number): number {
    let total = 0;
    for (const transition of enabled) {
      if (this.firings[transition] === 0) return transition;
      total += weigh(transition);
    }
    let [left, last] = [total * this.random(), 0];
    for (last of enabled) if ((left -= weigh(last)) < 0) break;
    return last;
  }

  /** Stops early at a deadlock. */
  *walk(start: Marking, steps: number): Work<Walk> {
    const { transitions } = this.net;
    const [run, marking] = [[] as number[], start.slice()];
    const enabled = new Set([...transitions.keys()].filter((each) => isEnabled(transitions[each], marking)));
    const weigh = this.nextWeighing();
    while (run.length < steps && enabled.size > 0) {
      const transition = this.pick(enabled, weigh);
      const { effect } = transitions[transition];
      this.firings[transition]++;
      for (const { place, count } of effect) marking[place] = exactCount(marking[place] + count);
      for (const { place } of effect)
        for (const neighbour of this.neighbours[place])
          if (isEnabled(transitions[neighbour], marking)) enabled.add(neighbour);
          else enabled.delete(neighbour);
      if (run.push(transition) % STEPS_PER_PAUSE === 0) yield;
    }
    yield { activity: 'walking at random', count: this.walks, unit: 'walks' };
    return { run, end: marking };
  }
}

/** Short and long walks get about the same time: 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman). */
export function* walkLengths(unit: number, longest: number): Generator<number, never> {
  for (let round = 1; ; round++)
    for (let length = 1; round % length === 0 && unit * length <= Math.max(unit, longest); length *= 2)
      yield unit * length;
}
