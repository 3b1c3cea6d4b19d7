/**
 * The same semilinear set with fewer linear sets and periods. Each linear set grows as far as it plainly can
 * within the union, and those that then lie inside another are dropped.
 */
import type { Work } from '../work.ts';
import { coefficientsOf, generatesAll, irreducible } from './monoid.ts';
import { plainlyCovers, type LinearSet, type SemilinearSet } from './set.ts';
import { bySize, isBelow, minus, plus, type Vector } from './vector.ts';

/** Equal lists of periods become one array, so that what is known of one is known of all. */
type PeriodTable = Map<string, readonly Vector[]>;

function* reduced(table: PeriodTable, periods: readonly Vector[]): Work<readonly Vector[]> {
  const key = periods.join(' ');
  if (!table.has(key)) {
    const least = yield* irreducible(periods);
    const shared = table.get(least.join(' ')) ?? least;
    table.set(key, shared).set(least.join(' '), shared);
  }
  return table.get(key) as readonly Vector[];
}

function* dropCovered(set: SemilinearSet): Work<LinearSet[]> {
  const sorted = set.toSorted((a, b) => bySize(a.base, b.base) || b.periods.length - a.periods.length);
  let infinite: LinearSet[] = [];
  const kept = new Set<LinearSet>();
  for (const [index, part] of sorted.entries()) {
    if (index % 16 === 15) yield;
    // Only a set with a base at most as large can cover this one, and those came before.
    const twin = index > 0 && bySize(sorted[index - 1].base, part.base) === 0;
    if ((twin && part.periods.length === 0) || (yield* plainlyCovers(infinite, part))) continue;
    for (const earlier of twin ? infinite : []) {
      if (yield* plainlyCovers([part], earlier)) kept.delete(earlier);
    }
    if (twin) infinite = infinite.filter((earlier) => kept.has(earlier));
    if (part.periods.length > 0) infinite.push(part);
    kept.add(part);
  }
  return [...kept];
}

/** Moves the base back by a period, if the union holds the slice that this adds. */
function* stepBack(set: SemilinearSet, { base, periods }: LinearSet): Work<LinearSet | undefined> {
  for (const [index, period] of periods.entries()) {
    if (!isBelow(period, base)) continue;
    const earlier = minus(base, period);
    if (yield* plainlyCovers(set, { base: earlier, periods: periods.toSpliced(index, 1) })) {
      return { base: earlier, periods };
    }
  }
  return undefined;
}

/** Whether the union holds the linear set moved by every multiple of the step. */
function* repeatsBy(set: SemilinearSet, { base, periods }: LinearSet, step: Vector): Work<boolean> {
  const widened = [...periods, step];
  for (let times = 1; times <= set.length; times++) {
    const moved = plus(base, step, times);
    if (yield* coefficientsOf(periods, minus(moved, base))) return times > 1;
    if (!(yield* plainlyCovers(set, { base: moved, periods }))) return false;
    if (yield* plainlyCovers(set, { base: moved, periods: widened })) return true;
    yield;
  }
  return false;
}

/** Takes the way to another linear set's base as a new period, if that swallows the other. */
function* widen(set: SemilinearSet, infinite: SemilinearSet, part: LinearSet): Work<LinearSet | undefined> {
  for (const other of infinite) {
    if (other === part || !isBelow(part.base, other.base)) continue;
    const step = minus(other.base, part.base);
    if (step.some((entry, at) => entry > 0 && other.periods.every((period) => period[at] === 0))) continue;
    if (!(yield* generatesAll(other.periods, part.periods))) continue;
    const periods = [...part.periods, step];
    const promising = other.periods.some((period) => bySize(period, step) === 0);
    if ((promising || (yield* generatesAll(periods, other.periods))) && (yield* repeatsBy(set, part, step))) {
      return { base: part.base, periods };
    }
  }
  return undefined;
}

export function* simplify(set: SemilinearSet): Work<SemilinearSet> {
  const table: PeriodTable = new Map();
  const tidy = function* ({ base, periods }: LinearSet): Work<LinearSet> {
    return { base, periods: yield* reduced(table, periods) };
  };
  let parts: LinearSet[] = [];
  for (const part of set) if (parts.push(yield* tidy(part)) % 256 === 0) yield;

  for (let changed = true; changed;) {
    changed = false;
    parts = yield* dropCovered(parts);
    const infinite = parts.filter(({ periods }) => periods.length > 0);
    const grown: LinearSet[] = [];
    for (let index = 0; infinite.length > 0 && index < parts.length; index++) {
      if (yield* plainlyCovers(grown, parts[index])) continue;
      const before = parts[index];
      for (;;) {
        const larger =
          (yield* stepBack(parts, parts[index])) ?? (yield* widen(parts, infinite, parts[index]));
        if (!larger) break;
        parts[index] = yield* tidy(larger);
        yield;
      }
      if (parts[index] !== before) changed = grown.push(parts[index]) > 0;
      if (index % 4 === 3) yield;
    }
  }
  return parts;
}
