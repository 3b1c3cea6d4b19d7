/**
 * A net with ordered inhibitor arcs as an expression (Lemmas 2.1 to 2.4, Theorem 5.1).
 *
 * A transition of layer j tests the places of the first j layers. Cut a run before each such transition: the
 * pieces start and end with known counts on those places, and inside they use lower layers only. So the pieces
 * are the edges of a subnet without those places. With plain inhibitor arcs the counts are 0, and the subnet has
 * one state. An arc of weight w becomes w exact tests, and the subnet has a state for each tested count.
 */
import { and, type Atom, type Formula } from '../../../math/formula.ts';
import type { Affine } from '../../../math/rewrite.ts';
import { distinct, exact, zeros, type Vector } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import { nameOf, type CompiledNet } from '../../../net/compile.ts';
import { stateEquation } from '../../state-equation/facts.ts';
import { eachCase, impose } from '../expression/cases.ts';
import { Draft } from '../expression/draft.ts';
import { constant, subtract } from '../expression/forms.ts';
import {
  halves,
  type Edge,
  type Elementary,
  type LazyUnion,
  type Relation,
  type Subnet,
} from '../expression/relation.ts';
import { demandRoom } from '../procedure/limits.ts';
import type { Bounds } from './bounded-places.ts';
import { canEverFire, inhibitorsOf } from './order.ts';

/** A transition that fires only at markings that match `tested`, which is ω on the places that it does not test. */
interface Test {
  readonly step: Elementary;
  readonly tested: Vector;
}

const TOO_MANY_ARCS = 'the inhibitor arcs make too many cases';

/** Those of one layer. The complement of each bounded place comes after the net's own places. */
function testsOf(
  net: CompiledNet,
  bounds: Bounds,
  layers: readonly (readonly number[])[],
  layer: number,
): Test[] {
  return net.transitions.flatMap((transition, label) => {
    const inhibitors = inhibitorsOf(transition, bounds);
    const own = 1 + layers.findLastIndex((places) => inhibitors.includes(places[0]));
    if (own !== layer || !canEverFire(transition)) return [];
    const [pre, effect] = [zeros(net.places.length), zeros(net.places.length)];
    const limits = new Map(transition.fewerThan.map(({ place, count }) => [place, count]));
    for (const { place, count } of transition.atLeast) pre[place] = count;
    for (const { place, count } of transition.effect) effect[place] = count;
    for (const [place, bound] of bounds) {
      pre.push(Math.max(0, effect[place], bound - (limits.get(place) ?? Infinity) + 1));
      effect.push(-effect[place]);
    }
    const post = pre.map((count, place) => exact(count + effect[place]));
    const step: Elementary = { kind: 'elementary', pre, post, script: [label] };
    let counts = [pre.map(() => Infinity)];
    for (const place of inhibitors) {
      const length = (limits.get(place) as number) - pre[place];
      demandRoom('tests', counts.length * length, 'an inhibitor arc has too large a weight');
      counts = counts.flatMap((tested) =>
        Array.from({ length }, (_, more) => tested.with(place, pre[place] + more)),
      );
    }
    return counts.map((tested) => ({ step, tested }));
  });
}

function untested<T>(tested: Vector, marking: readonly T[]): T[] {
  return marking.filter((_, place) => tested[place] === Infinity);
}

/** The relations here have the whole marking before and after as their ports. */
class Layers {
  private readonly known = new Map<string, Relation[]>();
  private readonly loops = new Map<string, Subnet>();
  private readonly tests: Test[][] = [];
  private readonly places: number;
  private plain: Subnet | undefined;
  private made = 0;

  constructor(
    private readonly testsAt: (layer: number) => Test[],
    private readonly names: readonly string[],
  ) {
    this.places = names.length;
  }

  /** The runs whose highest layer is this one, cut at its last transition. */
  *eachRun(layer: number, visit: (runs: Relation) => void): Work<void> {
    if (layer === 0)
      return (yield* this.runsTo(0, new Array<number>(this.places).fill(Infinity))).forEach(visit);
    const lower: Relation[] = [];
    for (let below = 0; below < layer; below++)
      yield* this.eachRun(below, (runs) => demandRoom('alternatives', lower.push(runs), TOO_MANY_ARCS));
    for (const test of this.at(layer)) {
      for (const first of yield* this.runsTo(layer, test.tested)) {
        for (const last of lower) {
          const draft = new Draft();
          const [start, before] = halves(draft.embed(first));
          draft.finish([...start, ...this.goOn(draft, before, test, last)]).forEach(visit);
          yield;
        }
      }
    }
  }

  /** For a relation that is kept. */
  private *draft(): Work<Draft> {
    demandRoom('alternatives', ++this.made, TOO_MANY_ARCS);
    yield;
    return new Draft();
  }

  private at(layer: number): Test[] {
    return (this.tests[layer] ??= this.testsAt(layer));
  }

  /** Fires a test and then a relation, and gives the marking after both. */
  private goOn(draft: Draft, before: readonly Affine[], { step }: Test, then: Relation): Affine[] {
    const between = draft.marking(this.places);
    draft.fire(step, before, between);
    const [start, end] = halves(draft.embed(then));
    draft.equate(between, start);
    return end;
  }

  /** The runs of the layers up to this one that end at a label, which is finite on all that they test. */
  private *runsTo(layer: number, end: Vector): Work<Relation[]> {
    const key = `${layer} ${end}`;
    if (!this.known.has(key))
      this.known.set(key, layer === 0 ? this.plainRunsTo(end) : yield* this.testingRunsTo(layer, end));
    return this.known.get(key) as Relation[];
  }

  private plainRunsTo(end: Vector): Relation[] {
    this.plain ??= {
      places: this.places,
      names: this.names,
      states: 1,
      edges: this.at(0).map(({ step }) => ({ from: 0, to: 0, step })),
    };
    const draft = new Draft();
    const [input, output] = [draft.marking(this.places), draft.matching(end)];
    return draft.call(this.plain, [0, input], [0, output]).finish([...input, ...output]);
  }

  private *testingRunsTo(layer: number, end: Vector): Work<Relation[]> {
    const shape = this.at(layer)[0].tested;
    const last = end.map((count, place) => (shape[place] === Infinity ? Infinity : count));
    const states = distinct([last, ...this.at(layer).map(({ tested }) => tested)]);
    const loop = yield* this.loop(layer, states);
    const union: Relation[] = [];
    for (const [state, tested] of states.entries()) {
      for (const first of yield* this.runsTo(layer - 1, tested)) {
        const draft = yield* this.draft();
        const [start, reached] = halves(draft.embed(first));
        const output = draft.matching(end);
        draft.call(loop, [state, untested(shape, reached)], [0, untested(shape, output)]);
        union.push(...draft.finish([...start, ...output]));
      }
    }
    return union;
  }

  /** Each edge is a transition of the layer, and then lower layers until the next test can be passed. */
  private *loop(layer: number, states: readonly Vector[]): Work<Subnet> {
    const key = `${states[0]}`;
    const known = this.loops.get(key);
    if (known) return known;
    const edges: Edge[] = [];
    for (const test of this.at(layer)) {
      const from = states.findIndex((state) => `${state}` === `${test.tested}`);
      for (const [to, tested] of states.entries()) {
        for (const then of yield* this.runsTo(layer - 1, tested)) {
          const draft = yield* this.draft();
          const before = draft.matching(test.tested);
          const ports = [before, this.goOn(draft, before, test, then)].flatMap((marking) =>
            untested(tested, marking),
          );
          edges.push(...draft.finish(ports).map((step) => ({ from, to, step })));
        }
      }
    }
    const names = untested(states[0], this.names);
    const loop = { places: names.length, names, states: states.length, edges };
    this.loops.set(key, loop);
    return loop;
  }
}

function between(net: CompiledNet, bounds: Bounds, runs: Relation, atoms: readonly Atom[]): Relation[] {
  const draft = new Draft();
  const [start, end] = halves(draft.embed(runs));
  const parameters = draft.marking(net.parameters.length);
  const initial = net.initial.map(constant);
  net.parameters.forEach(({ places }, index) =>
    places.forEach((place) => (initial[place] = parameters[index])),
  );
  const room = [...bounds].map(([place, bound]) => subtract(constant(bound), initial[place]));
  draft.equate(start, [...initial, ...room]);
  const named = [...end.slice(0, net.places.length), ...parameters];
  for (const atom of atoms) impose(draft, atom, (index) => named[index]);
  return draft.finish(parameters);
}

/**
 * Empty exactly when the target cannot be reached. The ports are the parameters, and the labels the transitions.
 * The runs that need the fewest layers come first.
 */
export function translateNet(
  net: CompiledNet,
  bounds: Bounds,
  layers: readonly (readonly number[])[],
  target: Formula,
): LazyUnion {
  return function* (emit) {
    demandRoom('entries', net.places.length * net.transitions.length, 'the net is too large');
    const names = net.places.map(nameOf);
    const complements = [...bounds.keys()].map((place) => `room in ${names[place]}`);
    const runs = new Layers((layer) => testsOf(net, bounds, layers, layer), [...names, ...complements]);
    for (let layer = 0; layer <= layers.length; layer++) {
      yield* eachCase(and([net.where, target]), stateEquation(net), function* (atoms) {
        yield* runs.eachRun(layer, (relation) => between(net, bounds, relation, atoms).forEach(emit));
        yield;
      });
    }
  };
}
