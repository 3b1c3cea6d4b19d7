import type { Net } from '../../../src/internal/model.ts';

/** Gives out `p1`, `p2`, ... for a prefix. None is an id, a label or a parameter, so a question can always name it. */
export function idMaker(net: Net): (prefix: string) => string {
  const taken = new Set<string | undefined>();
  for (const { id, label } of [...net.places, ...net.transitions]) taken.add(id).add(label);
  for (const { tokens } of net.places) if (typeof tokens === 'string') taken.add(tokens);
  for (const { id } of [...net.arcs, ...(net.notes ?? [])]) taken.add(id);
  const last = new Map<string, number>();
  return (prefix) => {
    let number = (last.get(prefix) ?? 0) + 1;
    while (taken.has(prefix + number)) number++;
    last.set(prefix, number);
    return prefix + number;
  };
}
