/**
 * The recursion of condition 1, and condition 5: the effects of a step as linear sets whose constants can fire.
 *
 * The sets hold every effect of the step. They may hold more, but not deep inside: by Lemma 4.3, the constant
 * plus enough of every period is an effect. Only effects matter to the subnet around the step, since its
 * pumps supply whatever tokens a firing needs.
 */
import { combination, minus, plus, units, type Vector } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import { Draft } from '../expression/draft.ts';
import { effectOf, type Relation, type Step } from '../expression/relation.ts';
import type { Normal } from './conditions.ts';
import { generatorsOf } from './generators.ts';
import { periodCounts, rankOf } from './integers.ts';
import { Memo } from './memo.ts';
import { findMember, normalForm, type Member } from './reacheq.ts';

export interface Piece {
  readonly base: Vector;
  readonly periods: readonly Vector[];
  /** Missing for an elementary step. */
  readonly proof?: {
    /** Has a firing whose effect is `base`. */
    readonly constant: Member;
    /** Has the firings deep inside the set. Needed only where there are periods. */
    readonly interior?: Normal;
  };
}

/** The firings of a step whose effect lies in base + periods*. */
export function withEffects(step: Relation, base: Vector, periods: readonly Vector[]): Relation[] {
  const draft = new Draft(step);
  draft.confine(effectOf(step.ports), base, periods);
  return draft.finish(step.ports);
}

function* includes(piece: Piece, base: Vector, periods: readonly Vector[]): Work<boolean> {
  for (const vector of [minus(base, piece.base), ...periods]) {
    if (!piece.periods.includes(vector) && !(yield* periodCounts(piece.periods, vector))) return false;
  }
  return true;
}

/** How often to add each period to a constant that cannot fire. By Corollary 4.4, one of these will do. */
function* shifts(periods: number): Generator<Vector> {
  yield new Array<number>(periods).fill(0);
  yield* units(periods);
  for (let times = 1; periods > 0; times = Math.ceil(times * 1.5))
    yield new Array<number>(periods).fill(times);
}

const members = new Memo<Member | undefined>();

class Pieces {
  readonly found: Piece[] = [];

  constructor(private readonly step: Relation) {}

  *collect(union: readonly Relation[]): Work<void> {
    for (const normal of yield* normalForm(union)) {
      const { bases, periods } = yield* generatorsOf(normal.system);
      for (const base of bases) yield* this.makeConstantFire(normal, base, periods);
    }
  }

  /** Section 4.5: moves the constant inwards until it fires. What that leaves out has fewer periods. */
  private *makeConstantFire(interior: Normal, base: Vector, periods: readonly Vector[]): Work<void> {
    for (const piece of this.found) if (yield* includes(piece, base, periods)) return;
    for (const shift of shifts(periods.length)) {
      const moved = combination(base, periods, shift);
      const constant = yield* members.work(this.step, moved.join(), () =>
        findMember(withEffects(this.step, moved, [])),
      );
      if (!constant) continue;
      this.found.push({ base: moved, periods, proof: { constant, interior } });
      for (const [index, period] of periods.entries()) {
        if (shift[index] === 0) continue;
        const others = periods.toSpliced(index, 1);
        // A cone of lower dimension may lie on the boundary, where the lemma says nothing.
        const staysInside = (yield* rankOf(others)) === (yield* rankOf(periods));
        for (let times = 0; times < shift[index]; times++) {
          const start = plus(base, period, times);
          if (staysInside) yield* this.makeConstantFire(interior, start, others);
          else yield* this.collect(withEffects(interior.system.relation, start, others));
        }
      }
      return;
    }
  }
}

const known = new Memo<readonly Piece[]>();

export function piecesOf(step: Step): Work<readonly Piece[]> {
  return known.work(step, '', function* () {
    if (step.kind === 'elementary') return [{ base: minus(step.post, step.pre), periods: [] }];
    if (step.ports.length === 0) {
      const constant = yield* findMember([step]);
      return constant ? [{ base: [], periods: [], proof: { constant } }] : [];
    }
    const pieces = new Pieces(step);
    yield* pieces.collect([step]);
    return pieces.found;
  });
}
