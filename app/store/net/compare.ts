/** What differs between two versions of a net. Edits share what they leave alone, so most of it is one `===`. */
import type { Net, NetNode, Place } from '../../../src/internal/model.ts';

/** Equality of plain data, in which a missing field, an undefined one and an empty list are the same. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) || Array.isArray(b)) {
    const [first, second] = [a ?? [], b ?? []];
    return Array.isArray(first) && Array.isArray(second) && sameList(first, second, sameData);
  }
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  return Object.keys({ ...a, ...b }).every((key) => sameData(Reflect.get(a, key), Reflect.get(b, key)));
}

function sameList<T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean): boolean {
  return a === b || (a.length === b.length && a.every((item, at) => item === b[at] || same(item, b[at])));
}

/** True when only the looks differ: positions, bends, labels, notes. Indices then mean the same in both. */
export function sameBehaviour(a: Net, b: Net): boolean {
  return (
    sameList(
      a.places,
      b.places,
      (p, q) => p.id === q.id && p.tokens === q.tokens && p.capacity === q.capacity,
    ) &&
    sameList(a.transitions, b.transitions, (t, u) => t.id === u.id) &&
    sameList(
      a.arcs,
      b.arcs,
      (x, y) =>
        x.kind === y.kind && x.place === y.place && x.transition === y.transition && x.weight === y.weight,
    ) &&
    sameData(a.where, b.where)
  );
}

/** Whether every name in a question means the same in both. */
export function sameNames(a: Net, b: Net): boolean {
  const sameName = (p: NetNode, q: NetNode): boolean => p.id === q.id && p.label === q.label;
  const parameter = ({ tokens }: Place): unknown => typeof tokens === 'string' && tokens;
  return (
    sameList(a.places, b.places, (p, q) => sameName(p, q) && parameter(p) === parameter(q)) &&
    sameList(a.transitions, b.transitions, sameName)
  );
}
