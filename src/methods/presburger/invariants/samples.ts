import { atLeast, type Formula } from '../../../math/formula.ts';
import { single } from '../../../math/sum.ts';
import type { Work } from '../../../math/work.ts';
import type { CompiledNet, CompiledTransition } from '../../../net/compile.ts';
import { initialMarking, isEnabled } from '../../../net/firing.ts';
import { parameterVariable } from '../../../net/variables.ts';
import { satisfy } from '../../../solvers/satisfy.ts';
import { pick, seededRandom } from '../../../math/random.ts';

const NEAR = 120;
const WALKS = 4;
const WALK_LENGTH = 40;
const MOST_ENTRIES = 100_000;

function* someStarts(net: CompiledNet): Work<number[][]> {
  if (net.parameters.length === 0) return [[...net.initial]];
  const starts: number[][] = [];
  const variables = net.parameters.map((_, index) => parameterVariable(net, index));
  for (const least of [0, 1, 2, 5]) {
    const wishes: Formula[] = variables.map((variable) => atLeast(single(variable), least));
    const outcome = yield* satisfy([net.where, ...wishes]);
    if (outcome.kind !== 'model') continue;
    const values = variables.map((variable) => Number(outcome.values[variable] ?? 0n));
    starts.push([...initialMarking(net, values), ...values]);
  }
  return starts;
}

/** Reachable markings, each followed by its parameters: those nearest the start, and those on a few walks. */
export function* sampleMarkings(net: CompiledNet): Work<number[][]> {
  const found = new Map<string, number[]>();
  const keep = (point: number[]): unknown =>
    point.every(Number.isSafeInteger) && found.set(point.join(), point);
  const enabledAt = (point: readonly number[]): CompiledTransition[] =>
    net.transitions.filter((transition) => isEnabled(transition, point));
  const after = (point: readonly number[], { effect }: CompiledTransition): number[] => {
    const next = [...point];
    for (const { place, count } of effect) next[place] += count;
    return next;
  };
  const room = MOST_ENTRIES / (net.places.length + 1);

  (yield* someStarts(net)).forEach(keep);
  for (const point of found.values())
    for (const transition of found.size < NEAR ? enabledAt(point) : []) {
      if (found.size >= Math.min(NEAR, room / 2)) break;
      keep(after(point, transition));
      yield;
    }
  const near = [...found.values()];
  const random = seededRandom(4);
  for (let walk = 0; walk < WALKS && near.length > 0; walk++) {
    let point = pick(near, random);
    for (let step = 0; step < WALK_LENGTH && found.size < room; step++) {
      const enabled = enabledAt(point);
      if (enabled.length === 0) break;
      point = after(point, pick(enabled, random));
      keep(point);
      yield;
    }
  }
  return [...found.values()];
}
