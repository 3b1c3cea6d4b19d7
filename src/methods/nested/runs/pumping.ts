/**
 * Lemma 4.3, made constructive. In a normal form, base + times·ray fires once `times` is large. Each call runs
 *
 *     up^j  round^j  once  down^j
 *
 * where up and down are the pumps of condition 4, up + round + down is a multiple of the ray, and `once` is all
 * the rest. The pumps lift every place by j, while the tokens that `once` and `round` need do not depend on j.
 */
import type { Affine } from '../../../math/rewrite.ts';
import type { Vector } from '../../../math/semilinear/vector.ts';
import { valueOf } from '../../../math/sum.ts';
import type { Work } from '../../../math/work.ts';
import { canFire, inSequence, repeatedly, resting, type Firing, type Trace } from '../expression/firing.ts';
import { add, constant, evaluate, variable } from '../expression/forms.ts';
import { effectOf } from '../expression/relation.ts';
import {
  periodEntries,
  witnessEntries,
  type CountedCall,
  type Member,
  type Normal,
  type Part,
  type Pumps,
} from '../expression/system.ts';
import { insistOnSolution } from '../procedure/integers.ts';
import { TooLarge } from '../procedure/limits.ts';
import { Memo } from '../procedure/memo.ts';
import { Tableau } from '../procedure/tableau.ts';
import { assemble, fireConstant, orderCounted } from './members.ts';
import { eulerWalk, type Batch } from './ordering.ts';
import { pumpOf } from './pumps.ts';

/** The point base + times·ray. */
interface FarPoint {
  readonly base: readonly bigint[];
  readonly ray: readonly bigint[];
  readonly times: bigint;
}

function valuesAt({ base, ray, times }: FarPoint): bigint[] {
  return base.map((value, index) => value + times * ray[index]);
}

function weighted(start: readonly bigint[], periods: readonly Vector[], uses: readonly bigint[]): bigint[] {
  return start.map((value, place) =>
    periods.reduce((sum, period, index) => sum + uses[index] * BigInt(period[place]), value),
  );
}

const lifts = new Memo<{ ray: bigint[]; stride: bigint }>();
const offsets = new Memo<bigint[] | undefined>();

/** A ray of the inner equations that is positive wherever one can be, and whose effect is stride·gain. */
function liftRay(inner: Normal, gain: readonly bigint[]): Work<{ ray: bigint[]; stride: bigint }> {
  return lifts.work(inner, gain.join(), function* () {
    const { equations, relation, width } = inner.system;
    // The unknowns are what the ray and the stride have above their least values.
    const floor = [...inner.ray.map((growth) => (growth > 0n ? 1n : 0n)), 1n];
    const effect = effectOf(relation.ports).map((form, place) => add(form, variable(width), -gain[place]));
    const shifted = [...equations, ...effect].map(({ sum }): Affine => ({
      sum,
      constant: valueOf(sum, floor),
    }));
    const tableau = yield* Tableau.of(shifted, width + 1);
    if (!tableau) throw new Error('The periods of a piece point out of its normal form.');
    const { values, denominator } = tableau.point();
    const ray = values.map((value, index) => value + denominator * floor[index]);
    return { stride: ray.pop() as bigint, ray };
  });
}

/** One firing of a part that uses its periods as often as the point says. */
function* fireWithPeriods({ piece }: Part, { base, ray, times }: FarPoint): Work<Firing | undefined> {
  const inner = piece.proof?.interior as Normal;
  const { equations, relation, width } = inner.system;
  const gain = weighted(
    piece.base.map(() => 0n),
    piece.periods,
    ray,
  );
  const lift = yield* liftRay(inner, gain);
  const leftOver = valuesAt({ base, ray, times: times % lift.stride });
  const start = weighted(piece.base.map(BigInt), piece.periods, leftOver);
  // A natural solution for `start` itself may not exist, so the last unknown borrows some strides.
  const solution = yield* offsets.work(inner, `${start} ${gain}`, () => {
    const effect = effectOf(relation.ports).map((form, place) =>
      add(add(form, constant(-start[place])), variable(width), -lift.stride * gain[place]),
    );
    return insistOnSolution([...equations, ...effect], width + 1);
  });
  if (!solution) throw new Error('The lattice of a piece is not that of its normal form.');
  const strides = times / lift.stride - solution[width];
  return strides < 0n
    ? undefined
    : yield* realise(inner, { base: solution.slice(0, width), ray: lift.ray, times: strides });
}

/** A walk that uses each witness as often as the point says. One firing of each part takes all of its periods. */
function* walk({ call, witnesses }: CountedCall, uses: FarPoint, to: number): Work<Firing | undefined> {
  const counts = valuesAt(uses);
  if (counts.some((count) => count <= 0n)) return undefined;
  const batches: Batch[] = [];
  for (const part of witnesses.parts) {
    const ends = { from: part.from, to: part.to };
    let count = counts[part.first];
    if (part.piece.periods.length > 0) {
      const point = { ...uses, base: periodEntries(part, uses.base), ray: periodEntries(part, uses.ray) };
      const firing = yield* fireWithPeriods(part, point);
      if (!firing) return undefined;
      batches.push({ ...ends, firing, count: 1n });
      count--;
    }
    batches.push({ ...ends, firing: yield* fireConstant(part), count });
  }
  const firings = eulerWalk(batches, call.from, to);
  return firings && inSequence([resting(call.input.map(() => 0n)), ...firings]);
}

const walks = new Memo<Firing | undefined>();

function* pumpedRun(counted: CountedCall, pumps: Pumps, point: FarPoint): Work<Trace | undefined> {
  const { call, witnesses } = counted;
  const up = yield* pumpOf(witnesses, 'forward', pumps.forward);
  const down = yield* pumpOf(witnesses, 'backward', pumps.backward);
  const [base, ray] = [witnessEntries(counted, point.base), witnessEntries(counted, point.ray)];
  const lessPumps = up.uses.map((count, witness) => -count - down.uses[witness]);
  const input = call.input.map((form) => evaluate(form, valuesAt(point)));
  const walkFor = (uses: FarPoint, to: number): Work<Firing | undefined> =>
    walks.work(counted, `${uses.base} ${ray} ${uses.times} ${to}`, () => walk(counted, uses, to));

  const whole = yield* walkFor({ base, ray, times: point.times }, call.to);
  if (whole && canFire(whole, input)) return whole.trace;
  for (let stride = 1n; 2n * stride <= point.times; stride *= 2n) {
    yield;
    const rounds = point.times / stride - 1n;
    const round = yield* walkFor({ base: lessPumps, ray, times: stride }, call.from);
    const once = round && (yield* walkFor({ base, ray, times: point.times - rounds * stride }, call.to));
    if (!round || !once) continue;
    const run = inSequence([
      repeatedly(up.firing, rounds),
      repeatedly(round, rounds),
      once,
      repeatedly(down.firing, rounds),
    ]);
    if (canFire(run, input)) return run.trace;
  }
  return undefined;
}

/** The firing for a solution of the equations, or undefined if `times` is not yet large enough. */
function* realise(normal: Normal, point: FarPoint): Work<Firing | undefined> {
  const values = valuesAt(point);
  const traces: Trace[] = [];
  for (const [index, counted] of normal.system.calls.entries()) {
    const trace =
      (yield* orderCounted(counted, values)) ?? (yield* pumpedRun(counted, normal.pumps[index], point));
    if (!trace) return undefined;
    traces.push(trace);
  }
  return yield* assemble({ system: normal.system, values, traces });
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
