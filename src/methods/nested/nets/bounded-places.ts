/** Proves bounds for the places that are tested from above. Such a test needs no nesting: a complement place does it. */
import { conjuncts } from '../../../math/formula.ts';
import type { Affine } from '../../../math/rewrite.ts';
import { exact } from '../../../math/semilinear/vector.ts';
import { single } from '../../../math/sum.ts';
import type { Work } from '../../../math/work.ts';
import type { CompiledNet } from '../../../net/compile.ts';
import { parameterVariable, variableCount } from '../../../net/variables.ts';
import { stateEquation } from '../../state-equation/facts.ts';
import { add, variable } from '../expression/forms.ts';
import { limitBehind } from '../procedure/limits.ts';
import { Tableau } from '../procedure/tableau.ts';

/** By place: no reachable marking has more. */
export type Bounds = Map<number, number>;

export function testedPlaces(net: CompiledNet): number[] {
  return [...new Set(net.transitions.flatMap(({ fewerThan }) => fewerThan.map(({ place }) => place)))];
}

/** By place: the most that it can hold just after it has grown. A capacity shows here. */
function ceilings(net: CompiledNet): number[] {
  const most = net.places.map(() => 0);
  for (const { effect, fewerThan } of net.transitions) {
    for (const { place, count } of effect) {
      const limit = fewerThan.find((guard) => guard.place === place)?.count ?? Infinity;
      if (count > 0) most[place] = Math.max(most[place], limit - 1 + count);
    }
  }
  return most;
}

/** The state equation, the plain conditions on the parameters, and the bounds that are known. */
function relaxation(net: CompiledNet, bounds: Bounds): Work<Tableau | undefined> {
  let width = variableCount(net);
  const equations: Affine[] = [];
  for (const part of [...stateEquation(net), ...conjuncts(net.where)]) {
    if (part.kind !== 'atMost' && part.kind !== 'equal') continue;
    const form = { sum: part.sum, constant: -part.bound };
    equations.push(part.kind === 'equal' ? form : add(form, variable(width++)));
  }
  for (const [place, bound] of bounds)
    equations.push(add({ sum: single(place), constant: BigInt(-bound) }, variable(width++)));
  return Tableau.of(equations, width);
}

export function* provedBounds(net: CompiledNet): Work<Bounds> {
  const tested = testedPlaces(net);
  const most = ceilings(net);
  const parameterOf = new Map(
    net.parameters.flatMap(({ places }, index) => places.map((place) => [place, index])),
  );
  const bounds: Bounds = new Map();
  const capped = tested.filter((place) => Number.isSafeInteger(most[place]));
  for (const place of capped)
    if (!parameterOf.has(place)) bounds.set(place, Math.max(most[place], net.initial[place]));
  if (bounds.size === tested.length) return bounds;
  try {
    const tableau = yield* relaxation(net, bounds);
    for (const place of tableau ? tested.filter((open) => !bounds.has(open)) : []) {
      const parameter = capped.includes(place) ? parameterOf.get(place) : undefined;
      const measured = parameter === undefined ? place : parameterVariable(net, parameter);
      const bound = yield* (tableau as Tableau).maximise(single(measured));
      if (typeof bound === 'bigint')
        bounds.set(place, Math.max(exact(bound), parameter === undefined ? 0 : most[place]));
    }
  } catch (error) {
    // The bounds so far stand, and the other places count as unbounded.
    limitBehind(error);
  }
  return bounds;
}
