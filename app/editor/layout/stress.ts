/**
 * A layout in which the distance between two nodes follows the number of arcs between them, which opens cycles into
 * rings. It lowers the stress one pair of nodes at a time, with a step that shrinks from round to round.
 */
import { GRID, STRIDE } from '../edits/snap.ts';
import type { Graph, Layout } from './graph.ts';
import { untangle } from './untangle.ts';

const MOST_ARCS_TO_UNTANGLE = 80;
const ROUNDS = 40;
const LAST_STEP = 0.02;
/** In arcs' lengths. */
const CLOSEST = 0.85;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** A prime above any number of pairs here, so that stepping by it visits every pair, in a scattered order. */
const SCATTER = 15_485_863;

type Axes = readonly [x: Float64Array, y: Float64Array];

/** By `from * size + to`, with arcs taken both ways. Unconnected parts count as just beyond the farthest pair. */
function hopsOf({ widths: { length: size }, from, to }: Graph): Uint16Array {
  const neighbours = Array.from({ length: size }, () => new Set<number>());
  from.forEach((node, arc) => {
    neighbours[node].add(to[arc]);
    neighbours[to[arc]].add(node);
  });
  const hops = new Uint16Array(size * size);
  let farthest = 1;
  for (let source = 0; source < size; source++) {
    const [row, queue] = [source * size, [source]];
    for (const node of queue) {
      for (const next of neighbours[node]) {
        if (next === source || hops[row + next] > 0) continue;
        farthest = Math.max(farthest, (hops[row + next] = hops[row + node] + 1));
        queue.push(next);
      }
    }
  }
  return hops.map((count) => count || Math.ceil(farthest / 2) + 1);
}

/** Moves two nodes this share of the way to being `wanted` apart. */
function pull([x, y]: Axes, a: number, b: number, wanted: number, share: number): void {
  const [across, down] = [x[a] - x[b] || 1e-6, y[a] - y[b]];
  const move = (share / 2) * (1 - wanted / Math.sqrt(across * across + down * down));
  x[a] -= move * across;
  y[a] -= move * down;
  x[b] += move * across;
  y[b] += move * down;
}

function relax(axes: Axes, hops: Uint16Array): void {
  const size = axes[0].length;
  const firstStep = hops.reduce((most, count) => Math.max(most, count)) ** 2;
  for (let round = 0, pair = 0; round < ROUNDS; round++) {
    const step = firstStep * (LAST_STEP / firstStep) ** (round / (ROUNDS - 1));
    for (let visited = 0; visited < hops.length; visited++) {
      pair = (pair + SCATTER) % hops.length;
      const [a, b] = [Math.floor(pair / size), pair % size];
      if (a < b) pull(axes, a, b, hops[pair], Math.min(1, step / hops[pair] ** 2));
    }
    pair = (pair + Math.floor(hops.length / 2.618)) % hops.length;
  }
}

/** In a dense net all nodes are a few arcs apart, and would lie on one another. */
function separate(axes: Axes): void {
  const [x, y] = axes;
  for (let round = 0, crowded = true; crowded && round < 3 * ROUNDS; round++) {
    crowded = false;
    for (let a = 0; a < x.length; a++) {
      for (let b = 0; b < a; b++) {
        if ((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2 >= CLOSEST ** 2) continue;
        pull(axes, a, b, 1.1 * CLOSEST, 1);
        crowded = true;
      }
    }
  }
}

/** The long side across the screen, with the first marked place on the left. */
function turned([x, y]: Axes, first: number): Axes {
  const mean = (values: Float64Array): number =>
    values.reduce((total, value) => total + value) / values.length;
  const [middleX, middleY] = [mean(x), mean(y)];
  const [across, down] = [x.map((value) => value - middleX), y.map((value) => value - middleY)];
  const moment = (a: Float64Array, b: Float64Array): number => mean(a.map((value, node) => value * b[node]));
  const angle = Math.atan2(2 * moment(across, down), moment(across, across) - moment(down, down)) / 2;
  const flip = across[first] * Math.cos(angle) + down[first] * Math.sin(angle) > 0 ? -1 : 1;
  const [cos, sin] = [flip * Math.cos(angle), flip * Math.sin(angle)];
  return [
    across.map((value, node) => value * cos + down[node] * sin),
    across.map((value, node) => down[node] * cos - value * sin),
  ];
}

/** Each `attempt` starts from other positions, and so may end in another layout. */
export function stressLayout(graph: Graph, attempt = 0): Layout {
  const spiral = (wave: (angle: number) => number): Float64Array =>
    Float64Array.from(graph.widths, (_, node) => Math.sqrt(node) * wave(node * (attempt + 1) * GOLDEN_ANGLE));
  const axes = [spiral(Math.cos), spiral(Math.sin)] as const;
  const hops = hopsOf(graph);
  relax(axes, hops);
  if (graph.from.length <= MOST_ARCS_TO_UNTANGLE && graph.widths.length <= MOST_ARCS_TO_UNTANGLE)
    untangle(graph, ...axes, hops);
  separate(axes);
  const usualLabel = graph.widths.toSorted()[Math.floor(0.75 * graph.widths.length)];
  const arcLength = Math.min(2 * STRIDE, Math.max(STRIDE, usualLabel + 50));
  const [x, y] = turned(axes, graph.starts[0] ?? 0).map((axis) =>
    axis.map((value) => Math.round((value * arcLength) / GRID) * GRID + 0),
  );
  return { x, y, bends: new Map() };
}
