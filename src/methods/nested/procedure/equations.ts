/**
 * Condition 2, quantitative consistency: for each call, the output is the input plus the effects that the
 * witnesses count, and the firings enter each state as often as they leave it.
 */
import { abs } from '../../../math/integers.ts';
import type { Affine } from '../../../math/rewrite.ts';
import { scale, sumOf, valueOf } from '../../../math/sum.ts';
import type { Work } from '../../../math/work.ts';
import { add, isConstant, subtract } from '../expression/forms.ts';
import { callsOf, type Relation } from '../expression/relation.ts';
import type { CountedCall, System } from '../expression/system.ts';
import { naturalSolution } from './integers.ts';
import { Tableau } from './tableau.ts';
import type { Recursion } from './verdict.ts';
import { witnessesOf } from './witnesses.ts';

export interface Solved extends System {
  readonly tableau: Tableau;
  /** Missing if the integer solver gave up. */
  readonly solution?: readonly bigint[];
  /** A solution of the homogeneous equations that is positive on exactly the unbounded variables. */
  readonly ray: readonly bigint[];
}

function consistency({ call, witnesses, offset }: CountedCall): Affine[] {
  const markings = call.input.map((input, place) =>
    add(subtract(input, call.output[place]), {
      sum: sumOf(witnesses.effects.map((effect, witness) => [offset + witness, effect[place]])),
      constant: 0n,
    }),
  );
  const flows = Array.from({ length: call.net.states }, (): [number, number][] => []);
  for (const { from, to, first } of witnesses.parts) {
    flows[from].push([offset + first, -1]);
    flows[to].push([offset + first, 1]);
  }
  const states = flows.map((terms, state) => ({
    sum: sumOf(terms),
    constant: BigInt(Number(state === call.from) - Number(state === call.to)),
  }));
  return [...states, ...markings].filter((form) => !isConstant(form) || form.constant !== 0n);
}

export function* systemOf(relation: Relation, recursion: Recursion): Work<System> {
  const equations = [...relation.equations];
  const calls: CountedCall[] = [];
  let width = relation.variables;
  for (const call of callsOf(relation)) {
    const counted = { call, witnesses: yield* witnessesOf(call.net, recursion), offset: width };
    calls.push(counted);
    width += counted.witnesses.effects.length;
    for (const equation of consistency(counted)) equations.push(equation);
    if (call.stage?.kind !== 'rationed') continue;
    const spent = call.stage.ration.counts.map((witness) => counted.offset + witness);
    equations.push({
      sum: sumOf([...spent, width++].map((index) => [index, 1])),
      constant: -call.stage.budget,
    });
  }
  return { relation, calls, equations, width };
}

/** Undefined if the equations have no natural solution. */
export function* solveSystem(system: System): Work<Solved | undefined> {
  const tableau = yield* Tableau.of(system.equations, system.width);
  if (!tableau) return undefined;
  const { values, denominator } = tableau.point();
  const found =
    abs(denominator) === 1n ? values : yield* naturalSolution(system.equations, system.width, 100);
  if (found === 'none') return undefined;
  return {
    ...system,
    tableau,
    solution: found === 'unknown' ? undefined : found,
    ray: yield* tableau.widestRay(),
  };
}

/** For a form with no negative factor. */
export function isUnbounded({ ray }: Solved, form: Affine): boolean {
  return valueOf(form.sum, ray) > 0n;
}

/** For a bounded form: no whole solution gives it more. */
export function* greatest({ tableau }: Solved, form: Affine): Work<bigint> {
  return form.constant + ((yield* tableau.maximise(form.sum)) as bigint);
}

export function* least({ tableau }: Solved, form: Affine): Work<bigint> {
  return form.constant - ((yield* tableau.maximise(scale(form.sum, -1n))) as bigint);
}
