/** Firings of a relation, put together from just those that a solution of its equations counts. */
import { combination, isZero, unit, type Vector } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import { traceOfEvents, type Firing, type Trace } from '../expression/firing.ts';
import { evaluate } from '../expression/forms.ts';
import { halves, isCall, isNote, type Elementary, type Step } from '../expression/relation.ts';
import {
  periodEntries,
  witnessEntries,
  type CountedCall,
  type Fired,
  type Part,
  type System,
} from '../expression/system.ts';
import { Memo } from '../procedure/memo.ts';
import { greedyWalk, type Batch } from './ordering.ts';

/** Where the ports are not two markings, `pre` and `post` are just their two halves. */
export function* assemble({ system: { relation }, values, traces }: Omit<Fired, 'kind'>): Work<Firing> {
  const pieces: Trace[] = [];
  let calls = 0;
  for (const item of relation.script) {
    if (isNote(item)) pieces.push([item.label(item.forms.map((form) => evaluate(form, values)))]);
    else pieces.push(isCall(item) ? traces[calls++] : yield* traceOfEvents([item]));
  }
  const [pre, post] = halves(relation.ports.map((port) => evaluate(port, values)));
  return { pre, post, trace: pieces.flat() };
}

export function* fireElementary(step: Step): Work<Firing> {
  const { pre, post, script } = step as Elementary;
  return { pre: pre.map(BigInt), post: post.map(BigInt), trace: yield* traceOfEvents(script) };
}

const constants = new Memo<Firing>();

export function fireConstant({ piece, step }: Part): Work<Firing> {
  return constants.work(piece, '', () => (piece.proof ? piece.proof.fireConstant() : fireElementary(step)));
}

/** Leaves room for the periods' entries below 2^53. */
const MAX_SHARED = 2n ** 40n;

/** Shares the totals out as evenly as can be among `count` firings. */
function evenShares(totals: readonly bigint[], count: bigint): { share: Vector; times: bigint }[] {
  const cuts = [...new Set([0n, ...totals.map((total) => total % count), count])].sort((a, b) =>
    Number(a - b),
  );
  return cuts.slice(0, -1).map((first, index) => ({
    share: totals.map((total) => Number(total / count) + Number(first < total % count)),
    times: cuts[index + 1] - first,
  }));
}

function* batchesOf(part: Part, uses: readonly bigint[]): Work<Batch[] | undefined> {
  const { from, to, piece } = part;
  const [count, periods] = [uses[part.first], periodEntries(part, uses)];
  if (!periods.some(Boolean))
    return count > 0n ? [{ from, to, firing: yield* fireConstant(part), count }] : [];
  if (!piece.proof || periods.some((total) => total > MAX_SHARED)) return undefined;
  // A loop whose constant is 0 may fire any number of times, so each use of a period can be a firing of its own.
  const isFree = from === to && isZero(piece.base);
  if (count === 0n && !isFree) return undefined;

  const batches: Batch[] = [];
  const shares = isFree
    ? periods.map((total, index) => ({ share: unit(periods.length, index), times: total }))
    : evenShares(periods, count);
  for (const { share, times } of shares.filter(({ times }) => times > 0n)) {
    const firing = yield* piece.proof.fireWithEffect(combination(piece.base, piece.periods, share));
    if (!firing) return undefined;
    batches.push({ from, to, firing, count: times });
  }
  return batches;
}

/** The run of one call, if a greedy order of just the firings that a solution counts is enabled. */
export function* orderCounted(counted: CountedCall, values: readonly bigint[]): Work<Trace | undefined> {
  const { call, witnesses } = counted;
  const uses = witnessEntries(counted, values);
  const batches: Batch[] = [];
  for (const part of witnesses.parts) {
    const own = yield* batchesOf(part, uses);
    if (!own) return undefined;
    batches.push(...own);
  }
  const input = call.input.map((form) => evaluate(form, values));
  return greedyWalk(batches, call.from, input)?.flatMap(({ trace }) => trace);
}

/** The test of condition 5, taken early: where the solution at hand fires, nothing is left to decide. */
export function* fireAsCounted(
  { relation, calls }: System,
  solution?: readonly bigint[],
): Work<Fired | undefined> {
  if (!solution) return undefined;
  const traces: Trace[] = [];
  for (const counted of calls) {
    const trace = yield* orderCounted(counted, solution);
    if (!trace) return undefined;
    traces.push(trace);
  }
  return { kind: 'fired', system: { relation }, values: solution, traces };
}
