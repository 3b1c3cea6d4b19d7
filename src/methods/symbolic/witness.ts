/**
 * A run to a marking of the reachable set. Saturation keeps no distances, but it can be asked how it made a node. The
 * first gain that holds the marking names a firing and an earlier set to look in, and so on back to the start.
 */
import type { Work } from '../../math/work.ts';
import { foldRun } from '../../net/fold.ts';
import type { Run } from '../../net/run.ts';
import type { Reachable } from './reachable.ts';
import type { Relation } from './relation.ts';
import type { Gain } from './saturation.ts';
import type { Path } from './sets.ts';

const LONGEST_RUN = 2_000_000;

/** The image of `node` under `relation` at this depth, after the moves `above`. */
interface Frame {
  readonly depth: number;
  readonly node: number;
  readonly relation: Relation | undefined;
  readonly above: readonly number[];
  /** The gain that is being undone further down. */
  undoing?: Gain;
}

/** Undefined if the run is too long to write down. */
export function* runTo({ forest, forwards, initial }: Reachable, target: Path): Work<Run | undefined> {
  const [saturation, path, backwards] = [forwards.twin(), target.slice(), [] as number[]];
  const histories = new Map<string, Map<number, Gain[]>>();
  const holdsPath = (child: number, depth: number): boolean => {
    let node = child;
    for (let below = depth + 1; node > 1; below++) node = forest.childOf(node, path[below]);
    return node === 1;
  };

  function* firstGain({ depth, node, relation }: Frame): Work<Gain> {
    const key = `${node} ${relation?.id}`;
    let history = histories.get(key);
    if (!history) {
      histories.set(key, (history = new Map<number, Gain[]>()));
      for (const gain of yield* saturation.gainsOf(depth, node, relation))
        if (!history.get(gain.to)?.push(gain)) history.set(gain.to, [gain]);
    }
    // A child only grows, so halving finds the gain.
    const gains = history.get(path[depth]) as Gain[];
    let low = 0;
    for (let high = gains.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (holdsPath(gains[middle].child, depth)) high = middle;
      else low = middle + 1;
    }
    return gains[low];
  }

  const frames: Frame[] = [{ depth: 0, node: initial, relation: undefined, above: [] }];
  for (let turn = 1, frame; (frame = frames.at(-1)); turn++) {
    if (backwards.length > LONGEST_RUN) return undefined;
    if (turn % 256 === 0)
      yield { activity: 'finding a run in the diagram', count: backwards.length, unit: 'steps' };
    const { depth, undoing } = frame;
    if (undoing) path[depth] = undoing.from;
    if (depth === forest.levels.length || (undoing && !undoing.closing)) {
      frames.pop();
      continue;
    }
    const { source, move, rest, closing } = (frame.undoing = yield* firstGain(frame));
    const above = move ? [...(closing ? [] : frame.above), move.id] : frame.above;
    if (move && !rest) backwards.push(forwards.transitions.numbers.get(String(above)) as number);
    else frames.push({ depth: depth + 1, node: source, relation: rest, above });
  }
  return foldRun(backwards.reverse());
}
