/** Where a net with parameters can start: the limits of its parameters, and small values that meet a demand. */
import type { Sparse } from '../../math/closed-sets-index.ts';
import { and, atLeast, atMost, conjuncts, equal, not, or, type Formula } from '../../math/formula.ts';
import { abs } from '../../math/integers.ts';
import { atomsOf } from '../../math/rewrite.ts';
import { single, sumOf } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { initialMarking } from '../../net/firing.ts';
import { parameterVariable } from '../../net/variables.ts';
import { satisfy } from '../../solvers/satisfy.ts';
import { satisfyWithZ3 } from '../../solvers/z3.ts';

const MAX_COUNT = BigInt(Number.MAX_SAFE_INTEGER);
const MAX_TOPS = 1000;
const Z3_MILLISECONDS = 5000;

/** By parameter. `exact` if the where condition says no more than these. */
export interface Ranges {
  readonly least: readonly number[];
  readonly most: readonly number[];
  readonly exact: boolean;
}

export function rangesOf(net: CompiledNet): Ranges {
  const least = net.parameters.map(() => 0);
  const most = net.parameters.map(() => Infinity);
  let exact = true;
  for (const part of conjuncts(net.where)) {
    if (!('bound' in part) || part.sum.length !== 1 || abs(part.bound) > MAX_COUNT) {
      exact = false;
      continue;
    }
    const [{ variable, factor }] = part.sum;
    const [parameter, limit] = [variable - net.places.length, Number(part.bound / factor)];
    if (part.kind === 'equal' || factor > 0n) most[parameter] = Math.min(most[parameter], limit);
    if (part.kind === 'equal' || factor < 0n) least[parameter] = Math.max(least[parameter], limit);
  }
  return { least, most, exact };
}

/** An ω-marking that covers every initial marking. */
export function topMarking(net: CompiledNet): number[] {
  return initialMarking(net, rangesOf(net).most);
}

type Found<T> = T | 'none' | 'unknown';

function* allowedFrom(
  net: CompiledNet,
  floors: readonly (bigint | number)[],
  more: readonly Formula[] = [],
): Work<Found<bigint[]>> {
  const variables = floors.map((_, parameter) => parameterVariable(net, parameter));
  const high = variables.map((variable, parameter) => atLeast(single(variable), floors[parameter]));
  const formulas = [net.where, ...high, ...more];
  const quick = yield* satisfy(formulas, { steps: 200 });
  const outcome = quick.kind === 'unknown' ? yield* satisfyWithZ3(formulas, Z3_MILLISECONDS) : quick;
  return outcome.kind === 'model'
    ? variables.map((variable) => outcome.values[variable] ?? 0n)
    : outcome.kind;
}

/** Allowed values, as small as can be in total, whose initial marking covers the demand. */
export function* valuesCovering(net: CompiledNet, demand: Sparse): Work<Found<number[]>> {
  const { least, most, exact } = rangesOf(net);
  const floors = least.slice();
  for (let at = 0; at < demand.length; at += 2) {
    if (demand[at + 1] <= net.initial[demand[at]]) continue;
    const parameter = net.parameters.findIndex(({ places }) => places.includes(demand[at]));
    if (parameter < 0) return 'none';
    floors[parameter] = Math.max(floors[parameter], demand[at + 1]);
  }
  if (floors.some((floor, parameter) => floor > most[parameter])) return 'none';
  if (exact) return floors;

  let values = yield* allowedFrom(net, floors);
  if (typeof values === 'string') return values;
  const total = sumOf(floors.map((_, parameter) => [parameterVariable(net, parameter), 1]));
  for (let [low, high] = [0n, values.reduce((a, b) => a + b, 0n)]; low < high;) {
    const middle = (low + high) / 2n;
    const smaller = yield* allowedFrom(net, floors, [atMost(total, middle)]);
    if (typeof smaller === 'string') low = middle + 1n;
    else [values, high] = [smaller, middle];
  }
  return values.every((value) => value <= MAX_COUNT) ? values.map(Number) : 'unknown';
}

/** Past the base of every linear set of the where condition (Pottier's bound): what gets here has no limit. */
function limitless(net: CompiledNet): bigint {
  let size = 2n;
  for (const atom of atomsOf(net.where)) {
    const constant = atom.kind === 'mod' ? 2n * atom.modulus : abs(atom.bound);
    size *= atom.sum.reduce((total, { factor }) => total + abs(factor), constant + 3n);
  }
  return size + MAX_COUNT;
}

/** Raises allowed values until they are maximal. */
function* raised(net: CompiledNet, values: readonly bigint[]): Work<number[] | undefined> {
  const huge = limitless(net);
  const floors = values.map((value) => (value < huge ? value : huge));
  for (const parameter of floors.keys()) {
    const found = yield* allowedFrom(net, floors.with(parameter, huge));
    if (found === 'unknown') return undefined;
    if (found !== 'none') floors[parameter] = huge;
  }
  for (const parameter of floors.keys())
    for (let step = 1n; step > 0n && floors[parameter] < huge;) {
      if (floors[parameter] > MAX_COUNT) return undefined;
      const found = yield* allowedFrom(net, floors.with(parameter, floors[parameter] + step));
      if (found === 'unknown') return undefined;
      if (found !== 'none') floors[parameter] += step;
      step = found === 'none' ? step / 2n : step * 2n;
    }
  return floors.map((floor) => (floor === huge ? Infinity : Number(floor)));
}

/** The maximal allowed values of the parameters, with ω. Undefined if they are too many or too hard to find. */
export function* topValues(net: CompiledNet): Work<(readonly number[])[] | undefined> {
  const { least, most, exact } = rangesOf(net);
  if (exact) return least.every((floor, parameter) => floor <= most[parameter]) ? [most] : [];
  const tops: number[][] = [];
  const exceeds = (top: number[]): Formula =>
    or(
      top.flatMap((value, parameter) =>
        value === Infinity ? [] : [atLeast(single(parameterVariable(net, parameter)), value + 1)],
      ),
    );
  while (tops.length < MAX_TOPS) {
    const values = yield* allowedFrom(net, least, tops.map(exceeds));
    if (values === 'none') return tops;
    const top = values === 'unknown' ? undefined : yield* raised(net, values);
    if (!top) break;
    tops.push(top);
  }
  return undefined;
}

/** Allowed values of the parameters, small ones first, and whether those are all. */
export interface SomeValues {
  readonly values: readonly (readonly number[])[];
  readonly all: boolean;
}

export function valuesBetween(least: readonly number[], most: readonly number[], limit: number): SomeValues {
  const found = new Map<string, readonly number[]>();
  if (least.every((floor, parameter) => floor <= most[parameter])) found.set(least.join(), least);
  for (const values of found.values()) {
    if (found.size > limit) break;
    for (const [parameter, value] of values.entries()) {
      const next = values.with(parameter, value + 1);
      if (value < most[parameter]) found.set(next.join(), next);
    }
  }
  return { values: [...found.values()].slice(0, limit), all: found.size <= limit };
}

export function* someValues(net: CompiledNet, limit: number): Work<SomeValues> {
  const { least, most, exact } = rangesOf(net);
  if (exact) return valuesBetween(least, most, limit);
  const values: number[][] = [];
  let rest = net;
  while (values.length <= limit) {
    const next = yield* valuesCovering(rest, []);
    if (typeof next === 'string') return { values, all: next === 'none' };
    values.push(next);
    const differs = next.map((value, parameter) =>
      not(equal(single(parameterVariable(net, parameter)), value)),
    );
    rest = { ...rest, where: and([rest.where, or(differs)]) };
  }
  return { values: values.slice(0, limit), all: false };
}
