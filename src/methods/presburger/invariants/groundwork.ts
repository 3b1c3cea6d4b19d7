/** What all invariant finders want to know of a net, whatever the target. It is worked out once. */
import { ConeTooLarge } from '../../../math/cone.ts';
import { and, equal, type Formula } from '../../../math/formula.ts';
import { variablesOf } from '../../../math/rewrite.ts';
import { single, sumOf } from '../../../math/sum.ts';
import { within, type Work } from '../../../math/work.ts';
import type { CompiledNet } from '../../../net/compile.ts';
import { firingVariable, parameterVariable } from '../../../net/variables.ts';
import { latticeFacts, placeLimits } from '../../state-equation/facts.ts';
import { analyse, type Analysis, type Region } from '../cases/analysis.ts';
import { rangeOf, shapeOf } from '../cases/shape.ts';
import { cubeOf, cubesOf, oppositesOf, type Cube } from '../sets/cube.ts';
import { sampleMarkings } from './samples.ts';

/** Points give the tokens on each place, then the parameters. */
export interface Groundwork {
  readonly net: CompiledNet;
  readonly initial: Formula;
  /** Cubes whose union holds the initial points. */
  readonly start: readonly Cube[];
  /** Some reachable points. They refute most wrong guesses with no solver. */
  readonly samples: readonly (readonly number[])[];
  /** An inductive invariant of inequalities and congruences. */
  readonly facts: Cube;
  /** The complement of the facts. */
  readonly ruledOut: readonly Cube[];
  /** By variable, what the facts allow at most. */
  readonly bounds: readonly number[];
  /** Nothing that was found bounds every place. */
  readonly seemsInfinite: boolean;
}

const MILLISECONDS_FOR_FACTS = 300;

function initialPlaces(net: CompiledNet): Formula {
  const parameterOf = new Map(
    net.parameters.flatMap(({ places }, index) => places.map((place) => [place, index])),
  );
  return and(
    net.initial.map((tokens, place) => {
      const parameter = parameterOf.get(place);
      return parameter === undefined
        ? equal(single(place), tokens)
        : equal(
            sumOf([
              [place, 1],
              [parameterVariable(net, parameter), -1],
            ]),
            0,
          );
    }),
  );
}

export function initialFormula(net: CompiledNet): Formula {
  return and([initialPlaces(net), net.where]);
}

export function* analyseIfSmall(analysis: Analysis): Work<Region[] | undefined> {
  try {
    return yield* analyse(analysis);
  } catch (error) {
    if (error instanceof ConeTooLarge) return undefined;
    throw error;
  }
}

function* convexFacts(
  net: CompiledNet,
  start: readonly Cube[],
  known: Cube,
): Work<Pick<Groundwork, 'facts' | 'bounds'> | undefined> {
  const split = new Array<number>(firingVariable(net, 0)).fill(0);
  const regions = yield* analyseIfSmall({
    split,
    start,
    transitions: net.transitions,
    scope: () => known,
    hints: [],
    mostCases: 1,
  });
  const facts = regions?.at(0)?.cube;
  const shape = facts && (yield* shapeOf(facts, split.length));
  return (
    shape && { facts, bounds: split.map((_, variable) => Number(rangeOf(shape, variable).most ?? Infinity)) }
  );
}

export function* groundwork(net: CompiledNet): Work<Groundwork> {
  const initial = initialFormula(net);
  const start = cubesOf(initial, 50) ?? cubesOf(initialPlaces(net), 1) ?? [];
  const known = cubeOf([...(yield* latticeFacts(net)), ...placeLimits(net)]) ?? [];
  const { facts, bounds } = (yield* within(MILLISECONDS_FOR_FACTS, convexFacts(net, start, known))) ?? {
    facts: known,
    bounds: new Array<number>(firingVariable(net, 0)).fill(Infinity),
  };
  const ceilings = facts.filter(({ kind, sum }) => kind !== 'mod' && sum.every(({ factor }) => factor > 0n));
  const capped = variablesOf(and(ceilings));
  const seemsInfinite = bounds.some((bound, variable) => bound === Infinity && !capped.has(variable));
  const ruledOut = facts.flatMap(oppositesOf).map((atom) => [atom]);
  return { net, initial, start, samples: yield* sampleMarkings(net), facts, ruledOut, bounds, seemsInfinite };
}
