/** One marking that moves. A firing rechecks only the guards on the places that it changes. */
import type { CompiledNet } from '../../net/compile.ts';

interface Guard {
  readonly transition: number;
  readonly count: number;
  /** What the transition's unmet guards change by as the place rises to `count`: -1 for a need, 1 for a limit. */
  readonly onRising: number;
}

/** Walks stay far from where counts would round. */
const LARGEST_COUNT = 2 ** 50;

interface Layout {
  readonly guards: readonly (readonly Guard[])[];
  readonly start: { marking: Float64Array; unmet: Int32Array; enabled: readonly number[] };
}

/** All walkers on a net share one, so that another walker costs only its own counts. */
const layouts = new WeakMap<CompiledNet, Layout>();

function layoutOf(net: CompiledNet): Layout {
  const guards = net.places.map((): Guard[] => []);
  const unmet = new Int32Array(net.transitions.length);
  net.transitions.forEach(({ atLeast, fewerThan }, transition) => {
    for (const { place, count } of atLeast) {
      guards[place].push({ transition, count, onRising: -1 });
      if (net.initial[place] < count) unmet[transition]++;
    }
    for (const { place, count } of fewerThan) {
      guards[place].push({ transition, count, onRising: 1 });
      if (net.initial[place] >= count) unmet[transition]++;
    }
  });
  const enabled = [...unmet.keys()].filter((transition) => unmet[transition] === 0);
  return { guards, start: { marking: Float64Array.from(net.initial), unmet, enabled } };
}

export class Walker {
  readonly marking: Float64Array;
  /** The enabled transitions are the first `count` of these. */
  readonly enabled: Int32Array;
  count = 0;
  overflowed = false;
  private readonly position: Int32Array;
  private readonly unmet: Int32Array;
  private readonly guards: Layout['guards'];
  private readonly start: Layout['start'];

  constructor(readonly net: CompiledNet) {
    this.marking = new Float64Array(net.places.length);
    [this.enabled, this.position, this.unmet] = [0, 1, 2].map(() => new Int32Array(net.transitions.length));
    if (!layouts.has(net)) layouts.set(net, layoutOf(net));
    ({ guards: this.guards, start: this.start } = layouts.get(net) as Layout);
    this.restart();
  }

  restart(): void {
    const { start } = this;
    this.marking.set(start.marking);
    this.unmet.set(start.unmet);
    this.count = 0;
    this.overflowed = false;
    for (const transition of start.enabled) this.enable(transition);
  }

  /** How often the transition can fire in a row. */
  mostFirings(transition: number): number {
    if (this.unmet[transition] > 0) return 0;
    let most = Infinity;
    const { atLeast, fewerThan, effect } = this.net.transitions[transition];
    for (const { place, count: change } of effect) {
      const guard = (change < 0 ? atLeast : fewerThan).find((entry) => entry.place === place);
      if (guard)
        most = Math.min(
          most,
          1 + Math.floor(((change < 0 ? guard.count : guard.count - 1) - this.marking[place]) / change),
        );
    }
    return most;
  }

  isEnabled(transition: number): boolean {
    return this.unmet[transition] === 0;
  }

  /** A negative number of times takes firings back. */
  fire(fired: number, times: number): void {
    const { marking, unmet } = this;
    for (const { place, count: change } of this.net.transitions[fired].effect) {
      const before = marking[place];
      const after = (marking[place] = before + change * times);
      if (after > LARGEST_COUNT) this.overflowed = true;
      for (const { transition, count, onRising } of this.guards[place]) {
        if (before >= count === after >= count) continue;
        if (unmet[transition] === 0) this.disable(transition);
        if ((unmet[transition] += after > before ? onRising : -onRising) === 0) this.enable(transition);
      }
    }
  }

  private enable(transition: number): void {
    this.enabled[(this.position[transition] = this.count++)] = transition;
  }

  private disable(transition: number): void {
    const last = this.enabled[--this.count];
    this.enabled[(this.position[last] = this.position[transition])] = last;
  }
}
