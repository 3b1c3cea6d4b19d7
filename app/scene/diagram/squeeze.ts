/**
 * A tidy tree is much broader than its broadest level, since subtrees do not reach under one another. Squeezing gives
 * that up: each level shrinks to the room, and keeps its order, so that no edges cross.
 */

/** A small tree is stretched instead: by at most this factor, and to at most this share of the room. */
const AIRY = { stretch: 1.4, share: 0.6 };

/** The rising sequence nearest to the values, by pooling adjacent violators. */
function rising(values: readonly number[]): number[] {
  const pools: { mean: number; count: number }[] = [];
  for (const value of values) {
    let pool = { mean: value, count: 1 };
    for (let last; (last = pools.at(-1)) && last.mean > pool.mean; pools.pop()) {
      const count = last.count + pool.count;
      pool = { mean: (last.mean * last.count + pool.mean * pool.count) / count, count };
    }
    pools.push(pool);
  }
  return pools.flatMap(({ mean, count }) => new Array<number>(count).fill(mean));
}

/** Moves the centres in `across`. A level too broad for the room is packed tight. */
export function squeeze(
  levels: readonly (readonly number[])[],
  parentOf: (node: number) => number,
  breadth: (node: number) => number,
  across: Float64Array,
  room: number,
): void {
  let [low, high] = [Infinity, -Infinity];
  for (const level of levels) {
    const [first, last] = [level[0], level[level.length - 1]];
    low = Math.min(low, across[first] - breadth(first) / 2);
    high = Math.max(high, across[last] + breadth(last) / 2);
  }
  if (high - low <= room) {
    const factor = Math.max(1, Math.min(AIRY.stretch, (AIRY.share * room) / (high - low)));
    for (const level of levels) for (const node of level) across[node] *= factor;
    return;
  }

  /** How far each node was pushed from where it wanted to be. Its children go along. */
  const pushed = new Float64Array(across.length);
  for (const level of levels) {
    let packed = 0;
    const offsets = level.map((node) => (packed += breadth(node)) - breadth(node) / 2);
    const span = Math.max(room, packed);
    const scaled = level.map((node) => ((across[node] - (low + high) / 2) * span) / (high - low));
    const starts = rising(level.map((node, at) => scaled[at] + (pushed[parentOf(node)] ?? 0) - offsets[at]));
    level.forEach((node, at) => {
      across[node] = Math.max(-span / 2, Math.min(span / 2 - packed, starts[at])) + offsets[at];
      pushed[node] = across[node] - scaled[at];
    });
  }
}
