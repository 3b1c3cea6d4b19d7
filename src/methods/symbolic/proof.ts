/** A set that no firing leaves, as evidence. */
import { faultOfDiagram } from '../../evidence/check/diagram/examine.ts';
import type { Forest } from '../../evidence/check/diagram/forest.ts';
import type { Proof } from '../../evidence/finding.ts';
import { grouped } from '../../evidence/words/counting.ts';
import { FALSE } from '../../math/formula.ts';
import type { Work } from '../../math/work.ts';
import { within } from '../../math/running.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { LONGEST_LIST } from '../../search/find-marking.ts';
import { asDiagram, edgesOf, markingOn, sizesUnder, type Path } from './sets.ts';

/** Past these the verdict would wait too long for its check, and every result would carry megabytes. */
const CHECKED = { edges: 150_000, milliseconds: 2500 };

function markingsIn(forest: Forest, root: number): Marking[] {
  let paths: [Path, number][] = [[[], root]];
  while (paths[0][1] > 1)
    paths = paths.flatMap(([path, node]) =>
      edgesOf(forest, node).map(([state, child]): [Path, number] => [[...path, state], child]),
    );
  return paths.map(([path]) => markingOn(forest, path));
}

/** The set must hold the net's initial marking. */
export function* proofOf(net: CompiledNet, forest: Forest, root: number): Work<Proof> {
  const size = (yield* sizesUnder(forest, root)).get(root) as bigint;
  if (size <= LONGEST_LIST) return { invariant: [{ kind: 'markings', markings: markingsIn(forest, root) }] };
  const diagram = yield* asDiagram(forest, root, CHECKED.edges);
  function* isQuickToCheck(): Work<boolean> {
    // The checker remembers what it has found, so this is not done twice. It reports a fault itself.
    if (diagram) yield* faultOfDiagram(net, diagram, FALSE);
    return diagram !== undefined;
  }
  return diagram && (yield* within(CHECKED.milliseconds, isQuickToCheck()))
    ? { invariant: [diagram] }
    : {
        exhaustive: `A decision diagram of all ${grouped(size)} markings that can follow was searched.`,
      };
}
