/**
 * An order of the places that few place invariants cross. A level must remember a partial sum for each independent
 * invariant that is open there, so with many tokens that count decides the width (Amparore, Ciardo, Donatelli and
 * Miner 2019). It is r(S) + r*(S) - |S| for the places S above: the ranks of their rows in the incidence matrix, and of
 * their weights in a basis of the invariants. A beam search keeps it low. Rounding can only spoil the order.
 */
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import type { Ties } from './orders.ts';

/** By place: what is left of its vector once those of the places above are eliminated. Undefined for zero. */
type Vectors = readonly (readonly number[] | undefined)[];

interface Prefix {
  readonly order: readonly number[];
  readonly spans: readonly [Vectors, Vectors];
  readonly open: number;
  /** By tie: how many of its places are above. */
  readonly placed: Uint16Array;
  readonly crossing: number;
  readonly cost: number;
}

const TINY = 1e-9;
/** Each open invariant multiplies the cost of a level by the first, and each crossing transition by the second. */
const COST = { invariant: 12, transition: 1.15 };
const EFFORT = 3_000_000;

function unlessZero(vector: number[]): number[] | undefined {
  return vector.some((value) => Math.abs(value) > TINY) ? vector : undefined;
}

function eliminated(vectors: Vectors, place: number, width = Infinity): Vectors {
  const own = vectors[place] ?? [];
  const pivot = own.reduce(
    (best, value, at) => (at < width && Math.abs(value) > Math.abs(own[best]) ? at : best),
    0,
  );
  if (!(Math.abs(own[pivot]) > TINY)) return vectors;
  return vectors.map((other) =>
    !other || Math.abs(other[pivot]) <= TINY
      ? other
      : unlessZero(other.map((value, at) => value - (own[at] * other[pivot]) / own[pivot])),
  );
}

function* spansOf(net: CompiledNet): Work<[Vectors, Vectors]> {
  const width = net.transitions.length;
  const rows = net.places.map(() => new Array<number>(width).fill(0));
  net.transitions.forEach(({ effect }, transition) =>
    effect.forEach(({ place, count }) => (rows[place][transition] = count)),
  );
  // A row that elimination empties has an invariant in the columns beside it.
  let tracked: Vectors = rows.map((row, place) => [
    ...row,
    ...rows.map((_, other) => Number(other === place)),
  ]);
  for (const place of rows.keys()) {
    tracked = eliminated(tracked, place, width);
    yield;
  }
  const invariants = tracked.flatMap((row) => (row ? [row.slice(width)] : []));
  return [
    rows.map(unlessZero),
    rows.map((_, place) => unlessZero(invariants.map((weights) => weights[place]))),
  ];
}

export function* orderByInvariants(net: CompiledNet, ties: Ties): Work<readonly number[]> {
  const places = [...net.places.keys()];
  const tiesAt = places.map((place) => [...ties.keys()].filter((tie) => ties[tie].includes(place)));
  const width = Math.max(8, Math.min(300, Math.floor(EFFORT / places.length ** 2 / 10)));
  let beam: Prefix[] = [
    {
      order: [],
      spans: yield* spansOf(net),
      open: 0,
      placed: new Uint16Array(ties.length),
      crossing: 0,
      cost: 0,
    },
  ];
  while (beam[0].order.length < places.length) {
    const steps = beam.flatMap((prefix) => {
      const above = new Set(prefix.order);
      return places
        .filter((place) => !above.has(place))
        .map((place) => {
          const open = prefix.open + Number(!!prefix.spans[0][place]) + Number(!!prefix.spans[1][place]) - 1;
          const crossing = tiesAt[place].reduce(
            (count, tie) =>
              count + Number(prefix.placed[tie] === 0) - Number(prefix.placed[tie] === ties[tie].length - 1),
            prefix.crossing,
          );
          return {
            prefix,
            place,
            open,
            crossing,
            cost: prefix.cost + COST.invariant ** open * COST.transition ** crossing,
          };
        });
    });
    const kept = new Map<string, Prefix>();
    for (const { prefix, place, ...measures } of steps.sort((a, b) => a.cost - b.cost)) {
      const order = [...prefix.order, place];
      const key = String(Int32Array.from(order).sort());
      if (kept.has(key)) continue;
      const placed = prefix.placed.slice();
      for (const tie of tiesAt[place]) placed[tie]++;
      kept.set(key, {
        ...measures,
        order,
        placed,
        spans: [eliminated(prefix.spans[0], place), eliminated(prefix.spans[1], place)],
      });
      if (kept.size === width) break;
      yield;
    }
    beam = [...kept.values()];
  }
  return beam[0].order;
}
