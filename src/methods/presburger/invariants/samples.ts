import { atLeast, type Formula } from '../../../math/formula.ts';
import { single } from '../../../math/sum.ts';
import type { Work } from '../../../math/work.ts';
import type { CompiledNet } from '../../../net/compile.ts';
import { initialMarking, isEnabled } from '../../../net/firing.ts';
import { parameterVariable } from '../../../net/variables.ts';
import { satisfy } from '../../../solvers/satisfy.ts';
import { pick, seededRandom } from '../../../math/random.ts';

const NEAR = 120;
const WALKS = 4;
const WALK_LENGTH = 40;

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
  const successors = (point: readonly number[]): number[][] =>
    net.transitions
      .filter((transition) => isEnabled(transition, point))
      .map(({ effect }) => {
        const next = [...point];
        for (const { place, count } of effect) next[place] += count;
        return next;
      });

  (yield* someStarts(net)).forEach(keep);
  for (const point of found.values()) {
    if (found.size >= NEAR) break;
    successors(point).forEach(keep);
    yield;
  }
  const near = [...found.values()];
  const random = seededRandom(4);
  for (let walk = 0; walk < WALKS; walk++) {
    let point: number[] | undefined = pick(near, random);
    for (let step = 0; step < WALK_LENGTH && point && keep(point); step++) {
      point = pick(successors(point), random);
      yield;
    }
  }
  return [...found.values()];
}
