/**
 * A handle is two paths from a place to a transition, or from a transition to a place, that share only their ends.
 * A workflow net is well-structured if it has none once its sink is led back to its source.
 */
import { plural } from '../evidence/words/describe.ts';
import type { Work } from '../math/work.ts';
import { nameOf, type CompiledNet } from '../net/compile.ts';
import { flowOf, reversed, type Neighbours } from '../net/flow.ts';
import { collect } from './collect.ts';
import { requireChecked, type Reason, type Verdict } from './finding.ts';
import { shortCircuited, successorsOf } from './graph.ts';
import { ifLimited, inProse, LIMITS_LEFT_OUT, noteOf } from './words.ts';

type Handle = readonly [number[], number[]];

function shortestPath(
  next: (node: number) => readonly number[],
  from: number,
  to: number,
): number[] | undefined {
  const before = new Map([[from, from]]);
  for (const node of before.keys()) {
    for (const other of next(node)) if (!before.has(other)) before.set(other, node);
    if (!before.has(to)) continue;
    const path = [to];
    while (path[path.length - 1] !== from) path.push(before.get(path[path.length - 1]) as number);
    return path.reverse();
  }
  return undefined;
}

/** A flow of two units, by augmenting paths. Node n is entered at 2n and left at 2n + 1, so it carries only one. */
function disjointPaths(successors: Neighbours, from: number, to: number): Handle | undefined {
  const [source, sink] = [2 * from + 1, 2 * to];
  const used = new Map<number, Set<number>>();
  const usedInto = new Map<number, number>();
  const residual = (end: number): number[] => {
    const onward = end % 2 === 0 ? [end + 1] : successors[end >> 1].map((node) => 2 * node);
    const back = usedInto.get(end);
    return [...onward.filter((other) => !used.get(end)?.has(other)), ...(back === undefined ? [] : [back])];
  };
  for (let unit = 0; unit < 2; unit++) {
    const path = shortestPath(residual, source, sink);
    if (!path) return undefined;
    path.slice(1).forEach((end, at) => {
      if (used.get(end)?.delete(path[at])) return;
      used.set(path[at], (used.get(path[at]) ?? new Set<number>()).add(end));
      usedInto.set(end, path[at]);
    });
  }
  const [first, second] = Array.from(used.get(source) ?? [], (start) => {
    const path = [from];
    for (let end = start; end !== sink; [end] = used.get(end) as Set<number>)
      if (end % 2 === 0) path.push(end >> 1);
    return [...path, to];
  });
  return [first, second];
}

function isHandle(successors: Neighbours, [first, second]: Handle): boolean {
  return (
    [first, second].every((path) => path.slice(1).every((node, at) => successors[path[at]].includes(node))) &&
    first[1] !== second[1] &&
    new Set([...first, ...second]).size === first.length + second.length - 2
  );
}

function describe(net: CompiledNet, handle: Handle): Reason {
  const nodes = [...net.places, ...net.transitions];
  // The transition from the sink back to the source is not on the drawing.
  const paths = handle.map((path) => path.flatMap((node) => nodes[node] ?? []));
  const [split, join] = [handle[0][0], handle[0][handle[0].length - 1]].map((node) => nameOf(nodes[node]));
  const ways = inProse(paths.map((path) => (path.length === 2 ? 'directly' : `through ${nameOf(path[1])}`)));
  const around = handle.flat().includes(nodes.length)
    ? ' One of them goes round from the sink to the source.'
    : '';
  return {
    explanation:
      (handle[0][0] < net.places.length
        ? `The place ${split} chooses one of two ways, ${ways}, but the transition ${join} waits for both.`
        : `The transition ${split} starts two ways at once, ${ways}, but the place ${join} merges them without waiting.`) +
      around,
    paths: paths.map((path) => path.map(({ id }) => id)),
  };
}

/** For a workflow net. */
export function* handles(drawn: CompiledNet, milliseconds: number): Work<Verdict> {
  const flow = flowOf(shortCircuited(drawn) ?? drawn);
  const successors = successorsOf(flow);
  const [splits, joins] = [successors, successorsOf(reversed(flow))].map((arcs) =>
    [...arcs.keys()].filter((node) => arcs[node].length > 1),
  );
  const isPlace = (node: number): boolean => node < drawn.places.length;
  const { items: found, complete } = yield* collect<Handle>(milliseconds, function* (report) {
    for (const split of splits)
      for (const join of joins) {
        if (isPlace(split) === isPlace(join)) continue;
        const handle = disjointPaths(successors, split, join);
        if (handle) {
          requireChecked(isHandle(successors, handle), 'a handle');
          report(handle);
        }
        yield;
      }
  });
  const items = found
    .toSorted((a, b) => a.flat().length - b.flat().length)
    .map((handle) => describe(drawn, handle));
  const limits = ifLimited(drawn, LIMITS_LEFT_OUT);
  if (items.length > 0) {
    const count = `The net has ${complete ? '' : 'at least '}${plural(items.length, 'handle')}: a split paired with the wrong kind of join.`;
    const note = noteOf(count, 'That is the usual cause of unsoundness, but no proof of it.', limits);
    return { answer: 'no', ...items[0], ...note, items, complete };
  }
  if (!complete)
    return {
      answer: 'unknown',
      explanation: 'The search stopped before it found a handle.',
      items,
      complete,
    };
  return {
    answer: 'yes',
    explanation:
      'There is no handle: ways that a place splits meet in a place, and ways that a transition splits meet in a transition.',
    ...noteOf('That alone does not prove the net sound.', limits),
    items,
    complete,
  };
}
