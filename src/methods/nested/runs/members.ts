/** Firings of a relation that is known not to be empty. */
import type { Work } from '../../../math/work.ts';
import { evaluate } from '../expression/forms.ts';
import { halves, isCall, type Elementary, type Step } from '../expression/relation.ts';
import { witnessEntries, type CountedCall, type Solved, type System } from '../procedure/equations.ts';
import { TooLarge } from '../procedure/limits.ts';
import { Memo } from '../procedure/memo.ts';
import type { Member } from '../procedure/reacheq.ts';
import { periodEntries, type Part } from '../procedure/witnesses.ts';
import { traceOfEvents, type Firing, type Trace } from './firing.ts';
import { greedyWalk, type Batch } from './ordering.ts';
import { realise } from './pumping.ts';

/** A relation whose constant fires: one solution of its equations, with a run for each call. */
export interface Fired {
  readonly kind: 'fired';
  readonly system: Pick<System, 'relation'>;
  readonly values: readonly bigint[];
  readonly traces: readonly Trace[];
}

/** Where the ports are not two markings, `pre` and `post` are just their two halves. */
export function* assemble({ system: { relation }, values, traces }: Omit<Fired, 'kind'>): Work<Firing> {
  const pieces: Trace[] = [];
  let calls = 0;
  for (const item of relation.script)
    pieces.push(isCall(item) ? traces[calls++] : yield* traceOfEvents([item]));
  const [pre, post] = halves(relation.ports.map((port) => evaluate(port, values)));
  return { pre, post, trace: pieces.flat() };
}

export function* fireElementary(step: Step): Work<Firing> {
  const { pre, post, script } = step as Elementary;
  return { pre: pre.map(BigInt), post: post.map(BigInt), trace: yield* traceOfEvents(script) };
}

const constants = new Memo<Firing>();

export function fireConstant({ piece, step }: Part): Work<Firing> {
  return constants.work(piece, '', () =>
    piece.proof ? fireMember(piece.proof.constant) : fireElementary(step),
  );
}

/** The run of one call, if a greedy order of just the firings that a solution counts is enabled. */
export function* orderCounted(counted: CountedCall, values: readonly bigint[]): Work<Trace | undefined> {
  const { call, witnesses } = counted;
  const uses = witnessEntries(counted, values);
  if (witnesses.parts.some((part) => periodEntries(part, uses).some(Boolean))) return undefined;
  const batches: Batch[] = [];
  for (const part of witnesses.parts) {
    const count = uses[part.first];
    if (count > 0n) batches.push({ from: part.from, to: part.to, firing: yield* fireConstant(part), count });
  }
  const input = call.input.map((form) => evaluate(form, values));
  return greedyWalk(batches, call.from, input)?.flatMap(({ trace }) => trace);
}

/** The test of condition 5, taken early: where the solution at hand fires, nothing is left to decide. */
export function* fireAsCounted({ relation, calls, solution }: Solved): Work<Fired | undefined> {
  if (!solution) return undefined;
  const traces: Trace[] = [];
  for (const counted of calls) {
    const trace = yield* orderCounted(counted, solution);
    if (!trace) return undefined;
    traces.push(trace);
  }
  return { kind: 'fired', system: { relation }, values: solution, traces };
}

const MAX_MULTIPLE = 2n ** 200n;

/** For a normal form, goes out along its ray until the solution fires and is large enough. */
export function* fireMember(
  member: Member,
  isEnough: (firing: Firing) => boolean = () => true,
): Work<Firing> {
  if (member.kind === 'fired') return yield* assemble(member);
  for (let times = 0n; times < MAX_MULTIPLE; times = 2n * times || 1n) {
    const firing = yield* realise(member, { base: member.solution, ray: member.ray, times });
    if (firing && isEnough(firing)) return firing;
  }
  throw new TooLarge('the run that the normal form gives is too long to write down');
}
