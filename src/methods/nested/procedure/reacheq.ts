/**
 * The main algorithm (Theorem 4.1): replace a relation that fails a condition by a smaller union, until all that
 * are left are in normal form. Condition 1 is the recursion inside `systemOf`, and condition 5 is part of it.
 */
import TinyQueue from 'tinyqueue';
import type { Work } from '../../../math/work.ts';
import { isConstant } from '../expression/forms.ts';
import { callsOf, type LazyUnion, type Relation } from '../expression/relation.ts';
import { relationKey } from '../expression/simplify.ts';
import type { Member, Normal } from '../expression/system.ts';
import { fireAsCounted } from '../runs/members.ts';
import { examine } from './conditions.ts';
import { solveSystem, systemOf } from './equations.ts';
import { exceeded, limitBehind, mostOf, Outgrown, TooLarge } from './limits.ts';
import { UNSOLVABLE, type Recursion, type Search, type Verdict } from './verdict.ts';

/** Pauses of a lazy union: before the first relation is judged, and between two while few of them wait. */
const SUPPLY = { first: 500, later: 4, waiting: 2000 };

export const RECURSION: Recursion = { decompose, normalForm, findMember };

function* judge(relation: Relation, { watched = [], normalOnly }: Search): Work<Verdict> {
  const system = yield* solveSystem(yield* systemOf(relation, RECURSION));
  if (!system) return UNSOLVABLE;
  const forms = watched.map((port) => relation.ports[port]);
  const fired = !normalOnly && forms.every(isConstant) && (yield* fireAsCounted(system, system.solution));
  return fired || (yield* examine(system, forms, RECURSION));
}

/**
 * Works through the union, the relations with the fewest calls first. A relation that outgrows a limit is set
 * aside, and unless the search is ended by a member, `TooLarge` is thrown at the end.
 */
export function* decompose(union: readonly Relation[] | LazyUnion, search: Search): Work<void> {
  const seen = new Set<string>();
  const queue = new TinyQueue<{ relation: Relation; calls: number; order: number }>(
    [],
    (first, second) => first.calls - second.calls || second.order - first.order,
  );
  let doubt: TooLarge | undefined;
  const setAside = (error: unknown): void => {
    const reason = limitBehind(error);
    if (!(doubt instanceof Outgrown)) doubt = error instanceof TooLarge ? error : new TooLarge(reason);
  };
  const offer = (relations: readonly Relation[]): void => {
    for (const relation of relations.toReversed()) {
      const key = relationKey(relation);
      if (seen.has(key)) continue;
      if (seen.size >= mostOf('relations'))
        return setAside(exceeded('relations', 'the expression grew too large'));
      queue.push({ relation, calls: callsOf(relation).length, order: seen.add(key).size });
    }
  };
  const supplied: Relation[] = [];
  let supply = typeof union === 'function' ? union((relation) => void supplied.push(relation)) : undefined;
  function* draw(pauses: number): Work<void> {
    try {
      while (supply && pauses-- > 0) {
        const step = supply.next();
        if (step.done) supply = undefined;
        else yield step.value;
      }
    } catch (error) {
      setAside(error);
    }
    offer(supplied.splice(0));
  }
  try {
    if (typeof union === 'function') yield* draw(SUPPLY.first);
    else offer(union);
    while (queue.length > 0 || (supply && seen.size < mostOf('relations'))) {
      if (supply && queue.length < SUPPLY.waiting) yield* draw(SUPPLY.later);
      const relation = queue.pop()?.relation;
      if (!relation || search.isKnown?.(relation)) continue;
      yield;
      try {
        const verdict = yield* judge(relation, search);
        if (search.observe) yield* search.observe(relation, verdict);
        if (verdict.kind === 'replacement') offer(verdict.union);
        else if (search.take?.(verdict)) return;
      } catch (error) {
        setAside(error);
      }
    }
    if (supply) setAside(exceeded('relations', 'the expression grew too large'));
  } finally {
    supply?.return();
  }
  if (doubt) throw doubt;
}

/** An equivalent union in which every relation meets conditions 1 to 4. */
export function* normalForm(union: readonly Relation[]): Work<Normal[]> {
  const normals: Normal[] = [];
  yield* decompose(union, { normalOnly: true, take: (member) => void normals.push(member as Normal) });
  return normals;
}

/** Undefined if the union is empty. */
export function* findMember(
  union: readonly Relation[] | LazyUnion,
  search: Search = {},
): Work<Member | undefined> {
  let found: Member | undefined;
  yield* decompose(union, { ...search, take: (member) => Boolean((found = member)) });
  return found;
}
