/** Mayr, section 5: CT⁺, the sums of a component's cycles that lose no tokens. All vectors are changes of state. */
import { minimalSolutions, type Constraint } from '../../math/hilbert.ts';
import { bySize, combination, plus, zeros, type Vector } from '../../math/semilinear/vector.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Entry } from '../../net/compile.ts';
import { effectOf } from './indicators.ts';
import { NotPersistent } from './obstacle.ts';

export interface Cone {
  /** Independent, since no two share a transition. One alone may lose tokens. */
  readonly cycles: readonly Vector[];
  /** The generators of CT⁺. */
  readonly periods: readonly Vector[];
}

/** Many components have the same cycles, so the Hilbert bases are kept. */
export class Cones {
  private readonly cones = new Map<string, Cone>();
  private readonly lifts = new Map<Cone['cycles'], Map<string, readonly Vector[]>>();

  constructor(private readonly counting: CompiledNet) {}

  private *solve(
    cycles: readonly Vector[],
    gains: readonly Entry[],
    part: 'bases' | 'periods',
  ): Work<Vector[]> {
    const origin = zeros(this.counting.places.length);
    const constraints = new Map<string, Constraint>();
    for (const place of origin.keys()) {
      const factors = cycles.map((cycle) => cycle[place]);
      const bound = gains.find((gain) => gain.place === place)?.count ?? 0;
      if (bound === 0 && factors.every((factor) => factor >= 0)) continue;
      constraints.set(`${factors} ${bound}`, { factors, relation: '>=', bound });
    }
    const solutions = yield* minimalSolutions([...constraints.values()], cycles.length);
    return solutions[part].map((times) => combination(origin, cycles, times)).sort(bySize);
  }

  /** For cycles given by their transitions. */
  *of(paths: readonly (readonly number[])[]): Work<Cone> {
    const key = paths.join(' ');
    const known = this.cones.get(key);
    if (known) return known;
    const used = paths.flatMap((path) => [...new Set(path)]);
    if (new Set(used).size < used.length) throw new NotPersistent();
    const cycles = paths.map((path) => effectOf(this.counting, path));
    const cone = { cycles, periods: yield* this.solve(cycles, [], 'periods') };
    this.cones.set(key, cone);
    return cone;
  }

  /** The least members of the cone that gain at least these tokens. */
  private *gaining(cone: Cone, gains: readonly Entry[]): Work<readonly Vector[]> {
    if (gains.length === 0) return [zeros(this.counting.places.length)];
    const known = this.lifts.get(cone.cycles) ?? new Map<string, readonly Vector[]>();
    const key = JSON.stringify(gains);
    const lifts = known.get(key) ?? (yield* this.solve(cone.cycles, gains, 'bases'));
    this.lifts.set(cone.cycles, known.set(key, lifts));
    return lifts;
  }

  /** Fires the transition wherever state + CT⁺ enables it. The result is these states + CT⁺. */
  *successors(cone: Cone, state: Vector, transition: number): Work<Vector[]> {
    const { atLeast, fewerThan } = this.counting.transitions[transition];
    // The cone leaves alone every place that is tested from above.
    if (fewerThan.some(({ place, count }) => state[place] >= count)) return [];
    const lacking = atLeast.flatMap(({ place, count }) =>
      state[place] < count ? [{ place, count: count - state[place] }] : [],
    );
    if (lacking.some(({ place }) => cone.cycles.every((cycle) => cycle[place] <= 0))) return [];
    const fired = plus(state, effectOf(this.counting, [transition]));
    return (yield* this.gaining(cone, lacking)).map((lift) => plus(fired, lift));
  }
}
