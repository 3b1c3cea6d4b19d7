/** The markings of a diagram that satisfy a formula over places. Each part works from its own first level down. */
import type { Atom, Formula } from '../../../math/formula.ts';
import type { Work } from '../../../math/work.ts';
import { exactCount } from '../../../net/limits.ts';
import { depthsOf, Memo, UNION, type Forest } from './forest.ts';

/** `apply` takes a node at depth `from`. */
interface Filter {
  readonly from: number;
  readonly apply: (node: number) => number;
}

export function* select(forest: Forest, root: number, formula: Formula): Work<number> {
  const [depths, memo, bottom] = [depthsOf(forest.levels), new Memo(forest), forest.levels.length];
  let names = 0;
  const remembered = (node: number, name: number, depth: number, compute: () => number): number => {
    const known = node && memo.get(node, name, depth);
    if (known >= 0) return known;
    forest.spend();
    return memo.set(node, name, depth, compute());
  };
  /** The filter, for nodes at a depth above its own. */
  const lifted = ({ from, apply }: Filter, to: number): Filter['apply'] => {
    const name = names++;
    const descend = (node: number, depth: number): number =>
      remembered(node, name, depth, () =>
        depth === from ? apply(node) : forest.map(node, (child) => descend(child, depth + 1)),
      );
    return (node) => descend(node, to);
  };

  function ofAtom(atom: Atom): Filter {
    const bound = exactCount(atom.kind === 'mod' ? atom.remainder : atom.bound);
    const factors = new Map(atom.sum.map(({ variable, factor }) => [variable, exactCount(factor)]));
    const used = [...new Set(atom.sum.map(({ variable }) => depths[variable]))].sort((a, b) => a - b);
    const valuesAt = (depth: number): number[] =>
      forest.levels[depth].states.map((state) =>
        [...state].reduce(
          (sum, [place, count]) => exactCount(sum + exactCount(count * (factors.get(place) ?? 0))),
          0,
        ),
      );
    const values = used.map(valuesAt);
    // What the levels from each on can add, at least and at most.
    const [least, most] = [Math.min, Math.max].map((extreme) => {
      const rest = [...used.map(() => 0), 0];
      for (let at = used.length; at-- > 0;)
        rest[at] = exactCount(rest[at + 1] + values[at].reduce((a, b) => extreme(a, b), 0));
      return rest;
    });
    const named = new Map<number, number>();
    const descend = (node: number, depth: number, at: number, sum: number): number => {
      if (atom.kind === 'mod') {
        sum %= exactCount(atom.modulus);
        if (at === used.length) return (sum === bound) === atom.negated ? 0 : node;
      } else if (sum + least[at] > bound || (atom.kind === 'equal' && sum + most[at] < bound)) return 0;
      else if (at === used.length || (atom.kind === 'atMost' && sum + most[at] <= bound)) return node;
      if (!named.has(sum)) named.set(sum, names++);
      return remembered(node, named.get(sum) as number, depth, () =>
        forest.map(node, (child, state) =>
          depth === used[at]
            ? descend(child, depth + 1, at + 1, sum + values[at][state])
            : descend(child, depth + 1, at, sum),
        ),
      );
    };
    return { from: used[0], apply: (node) => descend(node, used[0], 0, 0) };
  }

  function* filterOf(part: Formula): Work<Filter> {
    if ('body' in part) throw new Error('A target has no quantifier.');
    if ('sum' in part) return ofAtom(part);
    const byDepth = new Map<number, Filter['apply'][]>();
    for (const inner of part.parts) {
      const { from, apply } = yield* filterOf(inner);
      if (!byDepth.get(from)?.push(apply)) byDepth.set(from, [apply]);
      yield;
    }
    const isAnd = part.kind === 'and';
    let deeper: Filter | undefined;
    for (const [from, here] of [...byDepth].sort(([a], [b]) => b - a)) {
      const all = deeper ? [lifted(deeper, from), ...here] : here;
      const apply = isAnd
        ? (node: number) => all.reduce((left, each) => left && each(left), node)
        : (node: number) =>
            all.reduce(
              (found, each) => (found === node ? node : forest.combine(UNION, found, each(node))),
              0,
            );
      deeper = { from, apply };
    }
    return deeper ?? { from: bottom, apply: (node) => (isAnd ? node : 0) };
  }

  const whole = lifted(yield* filterOf(formula), 0);
  return yield* forest.run(() => whole(root));
}
