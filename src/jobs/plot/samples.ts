/** Some reachable markings, the nearest first, for the dots of a plot. */
import { and, atMost, equal, not, type Formula } from '../../math/formula.ts';
import { single } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { fire, initialMarking, isEnabled } from '../../net/firing.ts';
import { parameterVariable } from '../../net/variables.ts';
import { satisfy } from '../../solvers/satisfy.ts';

const MOST_STARTS = 12;
/** Markings times places. */
const MOST_ENTRIES = 200_000;
const MOST_MARKINGS = 15_000;

export interface Samples {
  readonly markings: readonly Marking[];
  /** Whether there are no others. */
  readonly complete: boolean;
}

/** The initial markings for some allowed values of the parameters, the small ones first. */
function* starts(net: CompiledNet): Work<Samples> {
  const variables = net.parameters.map((_, index) => parameterVariable(net, index));
  const markings: Marking[] = [];
  const demands: Formula[] = [net.where];
  for (const limit of [1, 3, 10, Number.MAX_SAFE_INTEGER]) {
    const small = variables.map((variable) => atMost(single(variable), limit));
    while (markings.length < MOST_STARTS) {
      const outcome = yield* satisfy([...demands, ...small]);
      if (outcome.kind !== 'model') break;
      const values = variables.map((variable) => Number(outcome.values[variable] ?? 0n));
      markings.push(initialMarking(net, values));
      demands.push(not(and(variables.map((variable, index) => equal(single(variable), values[index])))));
    }
  }
  return { markings, complete: (yield* satisfy(demands)).kind === 'none' };
}

export function* sampleMarkings(net: CompiledNet): Work<Samples> {
  const first = net.parameters.length > 0 ? yield* starts(net) : { markings: [net.initial], complete: true };
  const found = new Map(first.markings.map((marking) => [marking.join(), marking]));
  const most = Math.min(MOST_MARKINGS, MOST_ENTRIES / net.places.length);
  let expanded = 0;
  for (const marking of found.values()) {
    for (const transition of net.transitions) {
      if (found.size >= most) return { markings: [...found.values()], complete: false };
      if (!isEnabled(transition, marking)) continue;
      const next = fire(transition, marking);
      found.set(next.join(), next);
    }
    if (++expanded % 128 === 0) yield;
  }
  return { markings: [...found.values()], complete: first.complete };
}
